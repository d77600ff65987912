/* A term as a sum of multiples of simpler ones, which shows where an index or a counter stands. */
#ifndef RUNNER_TRANSLATE_LINEAR_H
#define RUNNER_TRANSLATE_LINEAR_H

#include "formula/term.h"

enum { MOST_PARTS = 8 };

struct linear {
  int64_t constant;
  int parts; /* in order of their terms; -1 if there would be too many */
  term part[MOST_PARTS];
  int64_t factor[MOST_PARTS];
};

/* It equals x modulo 2^width, for a width of up to 64 bits. */
struct linear linear_of(term x);
int64_t linear_factor(const struct linear *sum, term part);

#endif
