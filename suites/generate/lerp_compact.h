/* The cases of lerp that only the compact vectors have. */
#ifndef SUITES_GENERATE_LERP_COMPACT_H
#define SUITES_GENERATE_LERP_COMPACT_H

#include "suites/generate/segment.h"

corner_chooser lerp_corners;
/* Runs of the floats around a tenth, where code often changes its formula. */
struct segment lerp_tenths(const struct operation *op, uint64_t seed, uint64_t runs);

#endif
