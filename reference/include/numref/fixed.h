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
#include "fixed/real.h"
#include "fixed/root.h"
#include "fixed/text.h"

#if defined(__GNUC__) && !defined(__cplusplus)
#define NUMREF_HAS_TYPED_FIXED 1
#include "fixed/typed_convert.h"
#include "fixed/typed_deduce.h"
#include "fixed/typed_operators.h"
#endif

#endif
