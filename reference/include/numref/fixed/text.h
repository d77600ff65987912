/* SPDX-License-Identifier: MIT */
/* Decimal text, exact in both directions, with no locale and no floating point. */
#ifndef NUMREF_FIXED_TEXT_H
#define NUMREF_FIXED_TEXT_H

#include "convert.h"

enum numref_parse_status {
  NUMREF_PARSE_EXACT,
  NUMREF_PARSE_ROUNDED,
  NUMREF_PARSE_RANGE, /* the value is set to the nearest limit */
  NUMREF_PARSE_SYNTAX /* the value is left alone */
};

/* How many decimals a format's values have; or -1 if its radix has a prime other than 2 and 5. */
NUMREF_FOLD_ int64_t numref_decimals_(struct numref_format f) {
  int64_t count = f.exponent < 0 ? -(int64_t)f.exponent : 0;
  if (f.radix == 2 || f.radix == 10) return count;
  int rest = f.radix, twos = numref_take_twos_(&rest), fives = 0;
  for (; rest % 5 == 0; rest /= 5) fives++;
  return rest == 1 ? count * (twos > fives ? twos : fives) : -1;
}

/* What is to be written: x rounded to `places` decimals, then so many `zeros`. */
struct numref_layout_ {
  int32_t places;
  int zeros;
  enum numref_rounding rounding;
  bool trims; /* trailing zeros are left out */
};

static inline size_t numref_print_in_(uint32_t *limbs, int room, char *out, size_t size,
                                      const struct numref_scaled *x,
                                      const struct numref_layout_ *layout) {
  bool negative = x->format.is_signed && numref_top_bit_(x->rep);
  struct numref_big_ digits;
  numref_big_place_(&digits, limbs, room);
  numref_exact_twice_(&digits, negative ? 0 - x->rep : x->rep);
  numref_exact_scale_(&digits, x->format.radix, x->format.exponent, 10, layout->places);
  numref_exact_round_(&digits, negative, layout->rounding);
  bool minus = negative && digits.count > 0;
  size_t length = 0;
  /* From the last digit to the units and beyond; `place` counts the decimals yet to write. */
  for (int32_t place = layout->places + layout->zeros;
       !digits.lost && (place >= 0 || digits.count > 0); place--) {
    char digit = (char)('0' + (place > layout->places ? 0 : numref_big_div_(&digits, 10)));
    if (layout->trims && length == 0 && place > 0 && digit == '0') continue;
    if (place == 0 && length > 0 && length++ < size) out[length - 1] = '.';
    if (length++ < size) out[length - 1] = digit;
  }
  if (minus && length > 0 && length++ < size) out[length - 1] = '-';
  size_t kept = length < size ? length : 0; /* part of a number would be another number */
  for (size_t i = 0; i < kept / 2; i++) {
    char first = out[i];
    out[i] = out[kept - 1 - i];
    out[kept - 1 - i] = first;
  }
  if (size > 0) out[kept] = '\0';
  return length;
}
NUMREF_ROOMS_(size_t, numref_print, 1,
              (char *out, size_t size, const struct numref_scaled *x,
               const struct numref_layout_ *layout),
              out, size, x, layout)

/* Decimals past a format's last are zeros, and are not worked out. */
NUMREF_FOLD_ size_t numref_print_(char *out, size_t size, struct numref_scaled x, int64_t places,
                                  enum numref_rounding rounding, bool trims) {
  struct numref_format f = x.format;
  int64_t decimals = numref_decimals_(f), most = decimals < 0 ? places : decimals;
  int64_t worked = numref_within_(places < most ? places : most, 0, INT32_MAX);
  struct numref_layout_ layout = {(int32_t)worked, places > most ? (int)(places - most) : 0,
                                  rounding, trims};
  /* In radix 2 each decimal is a factor of 5, which is below 2^(7/3). */
  int64_t fraction_bits = f.radix == 2 ? most * 7 / 3 + 1 : 4 * most;
  int64_t bits =
      f.bits + 2 + fraction_bits + (f.exponent > 0 ? numref_span_(f.radix, f.exponent) : 0);
  return NUMREF_ROOM_FOR_(numref_print, bits)(out, size, &x, &layout);
}

/* Writes x rounded to `places` decimals, 0 to 4096. Returns the length that the text needs, without
 * its terminator; if that is not below `size`, writes the empty string. Returns 0 if the scale or
 * `places` is too large to print. */
NUMREF_FOLD_ size_t numref_scaled_print_places(char *out, size_t size, struct numref_scaled x,
                                               int places, enum numref_rounding rounding) {
  if (places >= 0 && places <= 4096) return numref_print_(out, size, x, places, rounding, false);
  if (size > 0) out[0] = '\0';
  return 0;
}

/* The same with every digit of x. Trailing zeros are dropped, unless the radix is 10. A radix with
 * a prime other than 2 and 5 has no finite expansion, and gets enough digits to read x back. */
NUMREF_FOLD_ size_t numref_scaled_print(char *out, size_t size, struct numref_scaled x) {
  int64_t places = numref_decimals_(x.format);
  /* 10^(span/3) exceeds 2^span, so this resolves a tenth of a unit. */
  if (places < 0)
    places = numref_span_(x.format.radix, x.format.exponent < 0 ? x.format.exponent : 0) / 3 + 2;
  return numref_print_(out, size, x, places, NUMREF_ROUND_HALF_EVEN, x.format.radix != 10);
}

/* A decimal number as its digits, which may have a point among them, and the position of the point
 * once the exponent is applied. */
struct numref_decimal_ {
  const char *digits;
  int64_t count, written_point, point;
  bool negative;
};

static inline bool numref_is_digit_(char c) { return c >= '0' && c <= '9'; }

static inline uint32_t numref_digit_(const struct numref_decimal_ *d, int64_t i) {
  return i < 0 || i >= d->count ? 0 : (uint32_t)(d->digits[i + (i >= d->written_point)] - '0');
}

NUMREF_COLD_ bool numref_scan_(struct numref_decimal_ *d, const char *text) {
  d->negative = *text == '-';
  d->digits = text += *text == '-' || *text == '+';
  for (d->count = 0; numref_is_digit_(*text); text++) d->count++;
  d->point = d->written_point = d->count;
  if (*text == '.')
    for (text++; numref_is_digit_(*text); text++) d->count++;
  if (*text == 'e' || *text == 'E') {
    bool down = *++text == '-';
    text += *text == '-' || *text == '+';
    if (!numref_is_digit_(*text)) return false;
    int64_t exponent = 0; /* stops growing far beyond the length of any text */
    for (; numref_is_digit_(*text); text++)
      if (exponent < INT64_MAX / 100) exponent = exponent * 10 + (*text - '0');
    d->point += down ? -exponent : exponent;
  }
  return d->count > 0 && *text == '\0';
}

static inline enum numref_parse_status numref_parse_in_(uint32_t *limbs, int room,
                                                        struct numref_scaled *x, const char *text,
                                                        enum numref_rounding rounding) {
  struct numref_decimal_ d;
  if (!numref_scan_(&d, text)) return NUMREF_PARSE_SYNTAX;
  const struct numref_format *f = &x->format;
  struct numref_big_ one, sum; /* `one` is the doubled rep of 1, before any division */
  numref_big_place_(&one, limbs, room);
  numref_big_place_(&sum, limbs + room, room);
  numref_exact_twice_(&one, 1);
  if (f->exponent < 0) numref_exact_scale_(&one, f->radix, -(int64_t)f->exponent, 2, 0);
  /* Horner's rule from the last decimal: flooring at each step gives the floor of the whole. */
  numref_big_set_(&sum, 0);
  for (int64_t i = d.count - 1; i >= d.point && (i >= 0 || sum.count > 0); i--) {
    numref_big_add_(&sum, &one, numref_digit_(&d, i));
    numref_big_div_(&sum, 10);
  }
  /* Then the digits before the point, from the units up. */
  int64_t first = 0, last = (d.point < d.count ? d.point : d.count) - 1;
  while (first <= last && numref_digit_(&d, first) == 0) first++;
  for (int64_t i = d.point - 1; first <= last && i >= first && !sum.lost; i--) {
    numref_big_add_(&sum, &one, numref_digit_(&d, i));
    numref_big_mul_(&one, 10, 0);
    sum.lost |= one.lost;
  }
  if (f->exponent > 0) numref_exact_scale_(&sum, f->radix, -(int64_t)f->exponent, 2, 0);
  x->rep = numref_exact_finish_(&sum, d.negative, *f, rounding, NUMREF_OVERFLOW_SAT);
  if (!numref_exact_fits_(&sum, numref_limit_(d.negative, *f))) return NUMREF_PARSE_RANGE;
  return sum.sticky ? NUMREF_PARSE_ROUNDED : NUMREF_PARSE_EXACT;
}
NUMREF_ROOMS_(enum numref_parse_status, numref_parse, 2,
              (struct numref_scaled * x, const char *text, enum numref_rounding rounding), x, text,
              rounding)

/* Sets x->rep from the whole of a text such as "-12.5" or "1e-3", of any length, rounding once. */
NUMREF_FOLD_ enum numref_parse_status numref_scaled_parse(struct numref_scaled *x, const char *text,
                                                          enum numref_rounding rounding) {
  return NUMREF_ROOM_FOR_(numref_parse, numref_scaled_bits_(2, 0, x->format))(x, text, rounding);
}

#endif
