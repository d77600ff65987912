/* SPDX-License-Identifier: MIT */
/* Fixed-point numbers after P0037; docs/fixed-point.md is the manual.
 *
 * numref_scaled_* is the plain layer: C11 or C++, with each format an explicit value.
 * numref_fixed_* is the typed layer: GNU C, with each format part of a type. */
#ifndef NUMREF_FIXED_H
#define NUMREF_FIXED_H

#include "fixed/compare.h"
#include "fixed/convert.h"
#include "fixed/operators.h"
#include "fixed/profile.h"
#include "fixed/real.h"
#include "fixed/root.h"
#include "fixed/text.h"

#ifndef __cplusplus
#define numref_scaled_q_convert(...) NUMREF_WITH_OVERFLOW_(numref_scaled_q_convert, __VA_ARGS__)
#define numref_scaled_q_sqrt(...) NUMREF_WITH_OVERFLOW_(numref_scaled_q_sqrt, __VA_ARGS__)
#define numref_scaled_q_sqrt_to(...) NUMREF_WITH_OVERFLOW_(numref_scaled_q_sqrt_to, __VA_ARGS__)
#define numref_scaled_q_from_float(...) \
  NUMREF_WITH_OVERFLOW_(numref_scaled_q_from_float, __VA_ARGS__)
#define numref_scaled_q_from_double(...) \
  NUMREF_WITH_OVERFLOW_(numref_scaled_q_from_double, __VA_ARGS__)
#define numref_scaled_q_from_long_double(...) \
  NUMREF_WITH_OVERFLOW_(numref_scaled_q_from_long_double, __VA_ARGS__)
#define numref_scaled_print_places(...) \
  NUMREF_WITH_ROUNDING_(numref_scaled_print_places, __VA_ARGS__)
#define numref_scaled_parse(...) NUMREF_WITH_ROUNDING_(numref_scaled_parse, __VA_ARGS__)
#endif

#if (defined(__GNUC__) || defined(__clang__)) && !defined(__cplusplus) && INT_MAX == INT32_MAX
#define NUMREF_HAS_TYPED_FIXED 1
#include "fixed/typed_convert.h"
#include "fixed/typed_deduce.h"
#include "fixed/typed_operators.h"
#endif

#endif
