/* Writes one Q suite. A rounding or an overflow is given by its name in numref. */
#ifndef Q_OFFER_H
#define Q_OFFER_H

#include "fixed_offer.h"

#define TRUNC_NAME ".trunc"
#define FLOOR_NAME ".floor"
#define HALF_UP_NAME ".half-up"
#define HALF_AWAY_NAME ".half-away"
#define HALF_EVEN_NAME ".half-even"
#define CEIL_NAME ".ceil"
#define ODD_NAME ".odd"
#define HALF_DOWN_NAME ".half-down"
#define SAT_NAN0_NAME ".sat-nan0"
#define SAT_NAME ".sat"
#define WRAP_NAME ".wrap"
#define UNDEF_NAME ".undef"
#define PROFILE(rounding, overflow) rounding##_NAME overflow##_NAME

#define Q_SUM(op, T, rounding, overflow)                            \
  OFFER_2("q." #op NAME T PROFILE(rounding, overflow), FIXED, T, T, \
          numref_q_##op(a, b, NUMREF_OVERFLOW_##overflow))
#define Q_PRODUCT(op, T, rounding, overflow)                        \
  OFFER_2("q." #op NAME T PROFILE(rounding, overflow), FIXED, T, T, \
          numref_q_##op(a, b, NUMREF_ROUND_##rounding, NUMREF_OVERFLOW_##overflow))
#define Q_SQRT(T, rounding, overflow)                            \
  OFFER_1("q.sqrt" NAME T PROFILE(rounding, overflow), FIXED, T, \
          numref_q_sqrt(a, NUMREF_ROUND_##rounding, NUMREF_OVERFLOW_##overflow))
#define Q_CONVERT(To, From, rounding, overflow)                                     \
  OFFER_1("q.convert" NAME To NAME From PROFILE(rounding, overflow), KIND To, From, \
          numref_q_to(TYPE To, a, NUMREF_ROUND_##rounding, NUMREF_OVERFLOW_##overflow))

#define EACH_ROUNDING(offer, overflow, ...)                                         \
  offer(__VA_ARGS__, TRUNC, overflow) offer(__VA_ARGS__, FLOOR, overflow)           \
      offer(__VA_ARGS__, HALF_UP, overflow) offer(__VA_ARGS__, HALF_AWAY, overflow) \
          offer(__VA_ARGS__, HALF_EVEN, overflow)
#define ALL_ROUNDINGS(offer, overflow, ...)   \
  EACH_ROUNDING(offer, overflow, __VA_ARGS__) \
  offer(__VA_ARGS__, CEIL, overflow) offer(__VA_ARGS__, ODD, overflow)
#define EACH_OVERFLOW(offer, rounding, ...)                            \
  offer(__VA_ARGS__, rounding, SAT) offer(__VA_ARGS__, rounding, WRAP) \
      offer(__VA_ARGS__, rounding, UNDEF)

#endif
