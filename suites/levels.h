/* Which suites a level runs on every input. */
#ifndef SUITES_LEVELS_H
#define SUITES_LEVELS_H

#include "suites/generate/segment.h"

/* A domain of so few bits is run whole in every form, and needs no built cases. */
enum { SMALL_BITS = 16 };

/* Whether a screen judges it many cases at a time. */
bool suite_is_screened(const struct suite *suite);
bool level_exhausts(enum level level, const struct suite *suite);

#endif
