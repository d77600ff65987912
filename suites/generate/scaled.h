/* Built cases for the fixed-point and Q suites. */
#ifndef SUITES_GENERATE_SCALED_H
#define SUITES_GENERATE_SCALED_H

#include "suites/generate/segment.h"

void fixed_recipe(const struct suite *suite, struct recipe *recipe);
void q_recipe(const struct suite *suite, struct recipe *recipe);

#endif
