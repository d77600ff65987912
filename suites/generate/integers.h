/* Built cases for the integer suites of P0543 and P0811. */
#ifndef SUITES_GENERATE_INTEGERS_H
#define SUITES_GENERATE_INTEGERS_H

#include "suites/generate/segment.h"

void integer_recipe(const struct suite *suite, struct recipe *recipe);

/* A value of any bit length and either sign: dense, sparse, round, or a run of ones. */
bits draw_integer(struct draw *draw, struct type type);
/* A value whose bytes mostly start, pass on or stop a carry. */
bits draw_bytes(struct draw *draw, struct type type);

#endif
