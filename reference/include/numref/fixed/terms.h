/* SPDX-License-Identifier: MIT */
/* Exact products and sums of values in any formats of one radix, and their one rounding. */
#ifndef NUMREF_FIXED_TERMS_H
#define NUMREF_FIXED_TERMS_H

#include "sum.h"

/* A value or a product of two, which may be too wide for a rep. Its format has room for it. */
struct numref_term_ {
  struct numref_scaled low; /* all of it, if the format has at most NUMREF_REP_BITS */
  numref_rep factor[2];     /* of its magnitude */
  bool negative;
};

NUMREF_FOLD_ struct numref_term_ numref_term_of_(struct numref_scaled x) {
  struct numref_term_ term = {x, {numref_magnitude_(x), 1}, numref_negative_(x)};
  return term;
}

NUMREF_FOLD_ struct numref_term_ numref_product_term_(struct numref_scaled a,
                                                      struct numref_scaled b) {
  struct numref_format f = a.format, g = b.format;
  struct numref_format format =
      numref_format_make(f.bits + g.bits, f.is_signed || g.is_signed, f.exponent + g.exponent,
                         numref_shared_radix_(f, g));
  numref_rep low = numref_low_product_(a.rep, b.rep, format.bits);
  if (format.bits <= 64)
    low =
        numref_wrap_(low, numref_format_make(format.bits <= 32 ? 32 : 64, format.is_signed, 0, 2));
  struct numref_term_ term = {{low, format},
                              {numref_magnitude_(a), numref_magnitude_(b)},
                              numref_negative_(a) != numref_negative_(b)};
  return term;
}

NUMREF_FOLD_ struct numref_term_ numref_negated_(struct numref_term_ x) {
  x.low.rep = 0 - x.low.rep;
  x.low.format.bits++;
  x.low.format.is_signed = true;
  x.negative = !x.negative;
  return x;
}

/* (b - a) * t. The difference may not fit a rep, but its magnitude does. */
NUMREF_FOLD_ struct numref_term_ numref_stride_term_(struct numref_scaled a, struct numref_scaled b,
                                                     struct numref_scaled t) {
  struct numref_format f = a.format;
  numref_rep least = numref_least_(f);
  bool descends = b.rep - least < a.rep - least;
  struct numref_scaled distance = {descends ? a.rep - b.rep : b.rep - a.rep,
                                   numref_format_make(f.bits, false, f.exponent, f.radix)};
  struct numref_term_ up = numref_product_term_(distance, t), term = numref_negated_(up);
  term.low.rep = descends ? term.low.rep : up.low.rep;
  term.negative = descends != up.negative;
  return term;
}

NUMREF_FOLD_ struct numref_scaled numref_round_term_(struct numref_format to, struct numref_term_ x,
                                                     enum numref_rounding rounding,
                                                     enum numref_overflow overflow) {
  struct numref_format f = x.low.format;
  if (f.bits <= NUMREF_REP_BITS) return numref_scaled_q_convert(to, x.low, rounding, overflow);
  return numref_scaled_make(numref_exact_ratio_(x.factor[0], x.factor[1], 1, x.negative, f.radix,
                                                f.exponent, to, rounding, overflow),
                            to);
}

/* The magnitude of a term, which is a * b * radix^places. */
static inline void numref_exact_term_(struct numref_big_ *magnitude, numref_rep a, numref_rep b,
                                      int radix, int places) {
  numref_exact_product_(magnitude, a, b);
  numref_exact_scale_(magnitude, radix, places, radix, 0);
}

/* Two terms, in units of radix^exponent. */
struct numref_addends_ {
  numref_rep factor[2][2];
  int places[2], radix, exponent;
  bool negative[2], halves;
};

NUMREF_FOLD_ void numref_set_addend_(struct numref_addends_ *all, int k, struct numref_term_ x,
                                     struct numref_format sum) {
  all->factor[k][0] = x.factor[0];
  all->factor[k][1] = x.factor[1];
  all->places[k] = x.low.format.exponent - sum.exponent;
  all->negative[k] = x.negative;
}

/* The rep of their sum, or of half that; the caller wraps it. */
static inline numref_rep numref_sum_in_(uint32_t *limbs, int room, const struct numref_addends_ *x,
                                        struct numref_format to, enum numref_rounding rounding,
                                        enum numref_overflow overflow) {
  struct numref_big_ first, second, *total = &first;
  numref_big_place_(&first, limbs, room);
  numref_big_place_(&second, limbs + room, room);
  numref_exact_term_(&first, x->factor[0][0], x->factor[0][1], x->radix, x->places[0]);
  numref_exact_term_(&second, x->factor[1][0], x->factor[1][1], x->radix, x->places[1]);
  if (x->negative[0] == x->negative[1]) {
    numref_big_add_(&first, &second, 1);
  } else if (!numref_big_take_(&first, &second)) {
    numref_big_take_(&second, &first);
    total = &second;
  }
  if (!x->halves) numref_big_mul_(total, 2, 0);
  numref_exact_scale_(total, x->radix, x->exponent, to.radix, -(int64_t)to.exponent);
  return numref_exact_finish_(total, x->negative[total == &second], to, rounding, overflow);
}
NUMREF_ROOMS_(numref_rep, numref_sum, 2,
              (const struct numref_addends_ *x, struct numref_format to,
               enum numref_rounding rounding, enum numref_overflow overflow),
              x, to, rounding, overflow)

/* The bits that a term takes once it has the sign and the exponent of the format `sum`. */
NUMREF_FOLD_ int64_t numref_aligned_bits_(struct numref_format term, struct numref_format sum) {
  return term.bits + (sum.is_signed && !term.is_signed) +
         numref_span_(sum.radix, (int64_t)term.exponent - sum.exponent);
}

/* The low bits of a value in steps of a format whose exponent is no greater. */
NUMREF_FOLD_ numref_rep numref_steps_of_(struct numref_scaled x, struct numref_format to) {
  return x.rep * numref_raise_((numref_rep)numref_shared_radix_(to, x.format),
                               x.format.exponent - to.exponent);
}

/* Its bits are still to be set. */
NUMREF_FOLD_ struct numref_format numref_sum_format_(struct numref_format f,
                                                     struct numref_format g) {
  return numref_format_make(0, f.is_signed || g.is_signed,
                            f.exponent < g.exponent ? f.exponent : g.exponent,
                            numref_shared_radix_(f, g));
}

/* Whether every value of a format is one of `to`; or under `wraps`, a whole number of its steps. */
NUMREF_FOLD_ bool numref_is_held_(struct numref_format f, struct numref_format to, bool wraps) {
  int64_t gap = (int64_t)f.exponent - to.exponent;
  if (gap < 0 || gap >= NUMREF_REP_BITS) return false;
  to.radix = numref_shared_radix_(to, f);
  return wraps || ((to.is_signed || !f.is_signed) && numref_aligned_bits_(f, to) <= to.bits);
}

/* y rounded two bits below the last of `to`, which may leave the sum a narrower machine integer.
 * Beside a term that has no bits there, rounding to odd changes no result. Rounding down changes no
 * sum that is then rounded down or half up. */
NUMREF_FOLD_ struct numref_term_ numref_coarsened_(struct numref_term_ y,
                                                   struct numref_format other,
                                                   struct numref_format to,
                                                   enum numref_rounding rounding) {
  struct numref_format f = y.low.format;
  int64_t spare = (int64_t)to.exponent - 2 - f.exponent;
  if (f.bits < NUMREF_REP_BITS / 2 || f.bits > NUMREF_REP_BITS || spare <= 0 ||
      spare > f.bits - 2 || other.exponent < to.exponent || !numref_is_binary_(f) ||
      !numref_is_binary_(other) || !numref_is_binary_(to))
    return y;
  struct numref_scaled coarse = {
      numref_ratio_(f.is_signed, f.bits, y.low.rep, 1, 0, false, (int)-spare,
                    numref_format_make(f.bits, f.is_signed, 0, 2), rounding, NUMREF_OVERFLOW_UNDEF),
      numref_format_make(f.bits - (int)spare, f.is_signed, to.exponent - 2, 2)};
  return numref_term_of_(coarse);
}

enum numref_sum_kind_ { NUMREF_ADD_, NUMREF_SUBTRACT_, NUMREF_AVERAGE_ };

/* x + y, x - y or (x + y) / 2, rounded once. */
NUMREF_FOLD_ struct numref_scaled numref_round_sum_(struct numref_format to, struct numref_term_ x,
                                                    struct numref_term_ y,
                                                    enum numref_sum_kind_ kind,
                                                    enum numref_rounding rounding,
                                                    enum numref_overflow overflow) {
  bool halves = kind == NUMREF_AVERAGE_, wraps = !NUMREF_SATURATES_(overflow);
  if (!halves && numref_is_held_(x.low.format, to, wraps) &&
      numref_is_held_(y.low.format, to, wraps))
    return numref_q_sum_(numref_scaled_make(numref_steps_of_(x.low, to), to),
                         numref_steps_of_(y.low, to), kind == NUMREF_SUBTRACT_, overflow);
  bool may_floor =
      kind == NUMREF_ADD_ && (rounding == NUMREF_ROUND_FLOOR || rounding == NUMREF_ROUND_HALF_UP);
  if (!halves)
    y = numref_coarsened_(y, x.low.format, to, may_floor ? NUMREF_ROUND_FLOOR : NUMREF_ROUND_ODD);
  if (kind == NUMREF_SUBTRACT_) y = numref_negated_(y);
  struct numref_format f = x.low.format, g = y.low.format, format = numref_sum_format_(f, g);
  int64_t bits =
      numref_larger_(numref_aligned_bits_(f, format), numref_aligned_bits_(g, format)) + 1;
  if (bits > NUMREF_REP_BITS || (halves && !(numref_is_binary_(format) && numref_is_binary_(to)))) {
    int64_t room = bits + numref_scaled_bits_(format.radix, format.exponent, to);
    struct numref_addends_ addends;
    numref_set_addend_(&addends, 0, x, format);
    numref_set_addend_(&addends, 1, y, format);
    addends.radix = format.radix;
    addends.exponent = format.exponent;
    addends.halves = halves;
    return numref_scaled_make(NUMREF_ROOM_FOR_(numref_sum, room)(&addends, to, rounding, overflow),
                              to);
  }
  struct numref_scaled sum = {numref_steps_of_(x.low, format) + numref_steps_of_(y.low, format),
                              format};
  sum.format.bits = (int)bits;
  if (halves) sum.format = numref_format_make((int)bits, format.is_signed, format.exponent - 1, 2);
  return numref_scaled_q_convert(to, sum, rounding, overflow);
}

#endif
