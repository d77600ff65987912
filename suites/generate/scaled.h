/* Built cases for the fixed-point and Q suites. */
#ifndef SUITES_GENERATE_SCALED_H
#define SUITES_GENERATE_SCALED_H

#include "suites/generate/segment.h"

void scaled_recipe(const struct suite *suite, struct recipe *recipe);

#endif
