/* Which cases of which suites are written as vectors. */
#ifndef SUITES_COMPACT_H
#define SUITES_COMPACT_H

#include "suites/generate/segment.h"

struct case_settings {
  bool compact;     /* a few cases of each family at level quick */
  enum level level; /* unless compact */
  uint64_t seed;
  int version;    /* of the cases, or 0 for the newest */
  uint64_t count; /* compact: cases of each family, or 0 for a number that suits the suite */
};

/* The cases of one segment that are taken: all, or every `stride`th, round and round. */
struct part {
  struct segment segment;
  u128 count;
  uint64_t stride; /* 0 for all in order */
  bool runs;       /* each step takes several neighbouring values of the last operand */
};

/* Parts point into this, so it must not be moved. */
struct parts {
  int count;
  struct part part[RECIPE_SEGMENTS + 2];
  u128 corners[3][MOST_CORNERS];
};

void parts_build(const struct suite *suite, const struct case_settings *settings,
                 struct parts *parts);
void part_case(const struct operation *op, const struct part *part, uint64_t index, bits x[3]);

#endif
