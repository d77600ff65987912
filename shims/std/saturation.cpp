// One arithmetic function of [numeric.sat]; the manifest compiles this once for each.
#include "numeric.hpp"
#include "offer.hpp"

#ifndef OPERATION
#define OPERATION add_sat
#endif

// The step between expands OPERATION, which # would otherwise spell as it stands.
#define EXPANDED(OFFER, ...) OFFER(__VA_ARGS__)
#define PAIR(T, set) EXPANDED(OFFER_PAIR, OPERATION, T, set)
#define VARIANT(T) EXPANDED(OFFER_VARIANT, OPERATION, T)

EACH_INTEGER(PAIR)
EACH_OTHER_INTEGER(VARIANT)
