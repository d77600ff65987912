/* Results as near to a tie, or to a representable value, as they can be without reaching it. */
#ifndef SUITES_GENERATE_NEAR_TIES_H
#define SUITES_GENERATE_NEAR_TIES_H

#include "suites/generate/segment.h"

bool has_near_ties(const struct operation *op);
sampler sample_near_ties;

#endif
