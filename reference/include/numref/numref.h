/* SPDX-License-Identifier: MIT */
/* numref: saturating arithmetic (P0543), midpoint and lerp (P0811). Header-only, freestanding C11.
 * Names that end in an underscore, and the headers in detail/, may change in any release. */
#ifndef NUMREF_NUMREF_H
#define NUMREF_NUMREF_H

#include <numref/array.h>
#include <numref/midpoint.h>
#include <numref/saturate.h>
#if NUMREF_HAS_FLOATS
#include <numref/lerp.h>
#endif

#endif
