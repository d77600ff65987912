/* The table that says how wrong errors.c is: an error of 0 to MOST_ERROR steps for each cell. */
#ifndef TESTS_GATE_ERRORS_H
#define TESTS_GATE_ERRORS_H

#define ERRORS_FILE "errors"
/* A cell is one case of the first suite, and a few neighbouring cases of the second. That one is
 * large enough to be pinned in runs. */
#define SMALL_SUITE "add_sat.u8"
#define SWEPT_SUITE "fixed.add.i8e0.i16e0"
enum { CELLS = 1 << 16, CASES_IN_CELL = 3, MOST_ERROR = 127 };

#endif
