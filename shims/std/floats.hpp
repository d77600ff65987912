// Entries for midpoint and lerp of one floating type.
#ifndef NUMCERT_STD_FLOATS_HPP
#define NUMCERT_STD_FLOATS_HPP

#include <cmath>

#include "numeric.hpp" // next, so that a lerp which only <numeric> declares is still judged

#include "cmath.hpp"
#include "offer.hpp"

#define MIDPOINT(T, name, variant) \
  NUMCERT_VARIANT((if_offered<op::midpoint, T, T, T>("midpoint." name)), variant)
#define LERP(T, name, variant) \
  NUMCERT_VARIANT((if_offered<op::lerp, T, T, T, T>("lerp." name)), variant)
#define CALL_MIDPOINT(T) call_if_offered<op::midpoint, T>(a, b)
#define CALL_LERP(T) call_if_offered<op::lerp, T>(a, b, t)

#define FLOAT(T, name, variant)                                            \
  NUMCERT_BINARY_AS(MIDPOINT(T, name, variant), T, T, T, CALL_MIDPOINT(T)) \
  NUMCERT_TERNARY_AS(LERP(T, name, variant), T, T, T, T, CALL_LERP(T))

#endif
