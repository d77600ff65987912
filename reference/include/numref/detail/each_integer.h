/* SPDX-License-Identifier: MIT */
/* Includes the file NUMREF_TEMPLATE_ once for each integer type, with:
 *
 *   NUMREF_T_, NUMREF_U_    the type and its unsigned twin
 *   NUMREF_WIDE_            the type of twice the width, for up to 32 bits
 *   NUMREF_BITS_, NUMREF_SIGNED_, NUMREF_MIN_, NUMREF_MAX_
 *   NUMREF_FN_(stem)        the name stem_i16, and NUMREF_OWN_(stem) the private stem_i16_ */
#define NUMREF_FN_(stem) NUMREF_JOIN_(stem, NUMREF_LETTER_, NUMREF_BITS_, )
#define NUMREF_OWN_(stem) NUMREF_JOIN_(stem, NUMREF_LETTER_, NUMREF_BITS_, _)
#define NUMREF_MAX_ ((NUMREF_T_)((NUMREF_U_)-1 >> NUMREF_SIGNED_))
#define NUMREF_MIN_ ((NUMREF_T_)~NUMREF_MAX_)

#define NUMREF_BITS_ 8
#define NUMREF_TWICE_ 16
#include <numref/detail/each_sign.h>
#define NUMREF_BITS_ 16
#define NUMREF_TWICE_ 32
#include <numref/detail/each_sign.h>
#define NUMREF_BITS_ 32
#define NUMREF_TWICE_ 64
#include <numref/detail/each_sign.h>
#define NUMREF_BITS_ 64
#include <numref/detail/each_sign.h>
#if NUMREF_HAS_INT128
#define NUMREF_BITS_ 128
#include <numref/detail/each_sign.h>
#endif

#undef NUMREF_FN_
#undef NUMREF_OWN_
#undef NUMREF_MAX_
#undef NUMREF_MIN_
#undef NUMREF_TEMPLATE_
