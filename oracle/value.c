#include "oracle/value.h"

#include "oracle/exact.h"

#include <ctype.h>
#include <stdio.h>
#include <strings.h>

bits value_load_encoded(struct type type, const void *array, size_t i) {
  if (type.width < 8) return ((const uint8_t *)array)[i] & ((1U << type.width) - 1);
  if (type.width < 16) return ((const uint16_t *)array)[i] & ((1U << type.width) - 1);
  if (type.width < 32) return ((const uint32_t *)array)[i] & ((1U << type.width) - 1);
  return value_load_inline(type, array, i);
}

void value_store_encoded(struct type type, void *array, size_t i, bits value) {
  value_store(element_of(type), array, i, value_encode(type, value & low_bits(type.width)));
}

/* Writes v with at least `least` digits, and returns the end. */
static char *put_digits(char *out, u128 v, unsigned base, int least) {
  char reversed[40];
  int n = 0;
  for (; v >> 64; v /= base) reversed[n++] = "0123456789abcdef"[v % base];
  for (uint64_t low = (uint64_t)v; low || n < least; low /= base)
    reversed[n++] = "0123456789abcdef"[low % base];
  while (n) *out++ = reversed[--n];
  *out = 0;
  return out;
}

const char *count_text(u128 count, char text[VALUE_TEXT_SIZE]) {
  put_digits(text, count, 10, 1);
  return text;
}

static void put_finite(char *out, struct type type, bits magnitude) {
  int places = type.precision - 1, field = float_field(type, magnitude);
  bits fraction = float_fraction(type, magnitude);
  int exponent = magnitude ? field - float_bias(type) : 0;
  if (magnitude && !field) { /* a subnormal is written normalised, like any other number */
    int shift = type.precision - bit_length(fraction);
    fraction = float_fraction(type, fraction << shift);
    exponent += 1 - shift;
  }
  out = stpcpy(out, magnitude ? "0x1" : "0x0");
  if (fraction) {
    int digits = (places + 3) / 4;
    for (fraction <<= 4 * digits - places; !(fraction & 15); fraction >>= 4) digits--;
    out = put_digits(stpcpy(out, "."), fraction, 16, digits);
  }
  snprintf(out, 8, "p%+d", exponent);
}

const char *value_text(struct type type, bits value, char text[VALUE_TEXT_SIZE]) {
  char *out = text;
  if (type_is_float(type) ? (value & sign_bit(type)) != 0 : integer_is_negative(type, value))
    *out++ = '-';
  bits magnitude = float_magnitude(type, value);
  if (!type_is_float(type))
    put_digits(out, integer_magnitude(type, value), 10, 1);
  else if (float_is_finite(type, value))
    put_finite(out, type, magnitude);
  else if (magnitude == float_infinity(type) || magnitude == float_nan(type))
    stpcpy(out, float_is_nan(type, value) ? "nan" : "inf");
  else
    stpcpy(put_digits(stpcpy(out, "nan(0x"), float_fraction(type, value), 16, 1), ")");
  return text;
}

static const char not_a_number[] = "is not a number", too_wide[] = "does not fit";

static bool has_hex_prefix(const char *text) { return strncasecmp(text, "0x", 2) == 0; }

/* Reads digits up to the character `stop`. */
static const char *read_digits(const char *text, unsigned base, char stop, u128 *number) {
  bool overflow = false;
  *number = 0;
  if (*text == stop) return not_a_number;
  for (; *text != stop; text++) {
    int c = tolower((unsigned char)*text);
    if (base == 16 ? !isxdigit(c) : !isdigit(c)) return not_a_number;
    overflow |= __builtin_mul_overflow(*number, base, number);
    overflow |= __builtin_add_overflow(*number, isdigit(c) ? c - '0' : c - 'a' + 10, number);
  }
  return overflow ? too_wide : NULL;
}

static const char *parse_integer(struct type type, const char *text, bits *value) {
  bool negative = *text == '-', has_sign = negative || *text == '+';
  bool hex = has_hex_prefix(text + has_sign);
  u128 magnitude;
  const char *cause = read_digits(text + has_sign + (hex ? 2 : 0), hex ? 16 : 10, 0, &magnitude);
  if (cause) return cause == not_a_number ? "is not an integer" : cause;
  u128 limit = negative ? integer_min(type) : integer_max(type);
  if (hex && !has_sign) limit = low_bits(type.width);
  if (type.kind == TYPE_BOOL) limit = !negative;
  if (magnitude > limit) return too_wide;
  *value = (negative ? -magnitude : magnitude) & low_bits(type.width);
  return NULL;
}

static const char *parse_payload(struct type type, const char *text, bits *magnitude) {
  bits fraction;
  const char *close = strchr(text, ')');
  if (!close || close[1]) return not_a_number;
  const char *cause = read_digits(text, 16, ')', &fraction);
  if (cause) return cause;
  if (fraction >> (type.precision - 1)) return too_wide;
  *magnitude = fraction ? float_infinity(type) | fraction : float_nan(type);
  return NULL;
}

static const char *parse_magnitude(struct type type, const char *text, bits *magnitude) {
  if (!strcasecmp(text, "inf") || !strcasecmp(text, "infinity") || !strcasecmp(text, "nan")) {
    *magnitude = tolower(*text) == 'n' ? float_nan(type) : float_infinity(type);
    return NULL;
  }
  if (!strncasecmp(text, "nan(0x", 6)) return parse_payload(type, text + 6, magnitude);
  bool hex = has_hex_prefix(text);
  if ((!isdigit((unsigned char)*text) && *text != '.') || strchr(text, '@')) return not_a_number;
  if (hex && !strpbrk(text, "pP."))
    return "could be a bit pattern or a number; write a hexadecimal float with its exponent, "
           "as in 0x1.8p+0";
  REAL(x, type.precision);
  char *end;
  int inexact = mpfr_strtofr(x, text, &end, hex ? 16 : 10, MPFR_RNDN);
  if (*end) return not_a_number;
  *magnitude = real_round(type, x, inexact, MODE_NEAREST);
  return float_is_finite(type, *magnitude) ? NULL : too_wide;
}

const char *value_parse(struct type type, const char *text, bits *value) {
  if (!type_is_float(type)) return parse_integer(type, text, value);
  bool negative = *text == '-';
  const char *cause = parse_magnitude(type, text + (negative || *text == '+'), value);
  if (!cause && negative) *value |= sign_bit(type);
  return cause;
}
