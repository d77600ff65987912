/* SPDX-License-Identifier: MIT */
/* Includes the file NUMREF_TEMPLATE_ once for each format from binary32 up, with NUMREF_T_,
 * NUMREF_BITS_, NUMREF_FN_ and NUMREF_OWN_ as in each_integer.h, and NUMREF_BUILTIN_(name) for the
 * compiler's function on that type, where there is one. */
#define NUMREF_FN_(stem) NUMREF_JOIN_(stem, _f, NUMREF_BITS_, )
#define NUMREF_OWN_(stem) NUMREF_JOIN_(stem, _f, NUMREF_BITS_, _)

#define NUMREF_BITS_ 32
#define NUMREF_T_ float
#define NUMREF_BUILTIN_(name) __builtin_##name##f
#include NUMREF_TEMPLATE_
#undef NUMREF_BITS_
#undef NUMREF_T_
#undef NUMREF_BUILTIN_

#define NUMREF_BITS_ 64
#define NUMREF_T_ double
#define NUMREF_BUILTIN_(name) __builtin_##name
#include NUMREF_TEMPLATE_
#undef NUMREF_BITS_
#undef NUMREF_T_
#undef NUMREF_BUILTIN_

#if NUMREF_HAS_F80
#define NUMREF_BITS_ 80
#define NUMREF_T_ long double
#define NUMREF_BUILTIN_(name) __builtin_##name##l
#include NUMREF_TEMPLATE_
#undef NUMREF_BITS_
#undef NUMREF_T_
#undef NUMREF_BUILTIN_
#endif

#if NUMREF_HAS_F128
#define NUMREF_BITS_ 128
#define NUMREF_T_ numref_f128
#include NUMREF_TEMPLATE_
#undef NUMREF_BITS_
#undef NUMREF_T_
#endif

#undef NUMREF_FN_
#undef NUMREF_OWN_
#undef NUMREF_TEMPLATE_
