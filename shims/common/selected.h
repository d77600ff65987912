/* Leaves the code of a suite out unless it was selected, for a source that the manifest marks with
 * "chooses". IF_SELECTED takes the suite's name with underscores for its dots. */
#ifndef NUMCERT_COMMON_SELECTED_H
#define NUMCERT_COMMON_SELECTED_H

#ifdef NUMCERT_SOME_SUITES
/* numcert defines NUMCERT_WITH_add_sat_i8 as NUMCERT_CHOSEN, whose comma moves KEPT into second
 * place. */
#define NUMCERT_CHOSEN ~, KEPT
#define IF_SELECTED(suite, ...) SECOND_OF(NUMCERT_WITH_##suite, DROPPED, ~)(__VA_ARGS__)
#define SECOND_OF(...) SECOND_ARGUMENT(__VA_ARGS__)
#define SECOND_ARGUMENT(first, second, ...) second
#define KEPT(...) __VA_ARGS__
#define DROPPED(...)
#else
#define IF_SELECTED(suite, ...) __VA_ARGS__
#endif

#endif
