/* SPDX-License-Identifier: MIT */
/* The step of each_integer.h for one width: the unsigned type, then the signed one. */
#if NUMREF_BITS_ == 128
#define NUMREF_S_ numref_i128
#define NUMREF_U_ numref_u128
#else
#define NUMREF_S_ NUMREF_JOIN_(int, NUMREF_BITS_, _t, )
#define NUMREF_U_ NUMREF_JOIN_(uint, NUMREF_BITS_, _t, )
#endif

#define NUMREF_SIGNED_ 0
#define NUMREF_LETTER_ _u
#define NUMREF_T_ NUMREF_U_
#define NUMREF_WIDE_ NUMREF_JOIN_(uint, NUMREF_TWICE_, _t, )
#include NUMREF_TEMPLATE_
#undef NUMREF_SIGNED_
#undef NUMREF_LETTER_
#undef NUMREF_T_
#undef NUMREF_WIDE_

#define NUMREF_SIGNED_ 1
#define NUMREF_LETTER_ _i
#define NUMREF_T_ NUMREF_S_
#define NUMREF_WIDE_ NUMREF_JOIN_(int, NUMREF_TWICE_, _t, )
#include NUMREF_TEMPLATE_
#undef NUMREF_SIGNED_
#undef NUMREF_LETTER_
#undef NUMREF_T_
#undef NUMREF_WIDE_

#undef NUMREF_S_
#undef NUMREF_U_
#undef NUMREF_BITS_
#undef NUMREF_TWICE_
