/* Values in arrays and in text. */
#ifndef ORACLE_VALUE_H
#define ORACLE_VALUE_H

#include "oracle/type.h"

#include <string.h>

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "numcert itself runs on little-endian machines; --exec reaches the others"
#endif

/* The pattern that hardware uses, and back. An odd width is extended to its carrier's. An f80 gets
 * its leading bit, and its invalid encodings read as NaN. */
static inline bits value_encode(struct type type, bits value) {
  if (type_has_rep(type))
    return (bits)integer_value(type, value) & low_bits(type_carrier(type).width);
  if (!type_is_f80(type)) return value;
  bits leading = float_field(type, value) != 0;
  return value >> 63 << 64 | leading << 63 | float_fraction(type, value);
}

static inline bits value_decode(struct type type, bits pattern) {
  if (!type_is_f80(type)) return pattern & low_bits(type.width);
  bits value = (pattern >> 64 & 0xffff) << 63 | float_fraction(type, pattern);
  bool leading = pattern >> 63 & 1;
  if (float_field(type, value) == 0) return value | (bits)leading << 63; /* a pseudo-denormal */
  return leading ? value : float_nan(type);
}

/* The unsigned type that reads and writes an element of a type's arrays as it lies. */
static inline struct type element_of(struct type type) {
  return type_integer(false, 8 * (int)type_size(type));
}

bits value_load_encoded(struct type type, const void *array, size_t i);
void value_store_encoded(struct type type, void *array, size_t i, bits value);

static inline bits value_load(struct type type, const void *array, size_t i) {
  switch (type.width) {
  case 8: return ((const uint8_t *)array)[i];
  case 16: return ((const uint16_t *)array)[i];
  case 32: return ((const uint32_t *)array)[i];
  case 64: return ((const uint64_t *)array)[i];
  case 128: return ((const u128 *)array)[i];
  default: return value_load_encoded(type, array, i);
  }
}

/* What value_load gives, with no call. It is for loops in which the type is a constant. */
__attribute__((always_inline)) static inline bits value_load_inline(struct type type,
                                                                    const void *array, size_t i) {
  return value_decode(type, value_load(element_of(type), array, i));
}

static inline void value_store(struct type type, void *array, size_t i, bits value) {
  switch (type.width) {
  case 8: ((uint8_t *)array)[i] = (uint8_t)value; break;
  case 16: ((uint16_t *)array)[i] = (uint16_t)value; break;
  case 32: ((uint32_t *)array)[i] = (uint32_t)value; break;
  case 64: ((uint64_t *)array)[i] = (uint64_t)value; break;
  case 128: ((u128 *)array)[i] = value; break;
  default: value_store_encoded(type, array, i, value);
  }
}

enum { VALUE_TEXT_SIZE = 48 };

/* Decimal for integers and reps. Hexadecimal for floats, or inf, nan, and nan(0xFRACTION) for any
 * NaN but the default one. value_parse gives back the same bits. */
const char *value_text(struct type type, bits value, char text[VALUE_TEXT_SIZE]);
const char *count_text(u128 count, char text[VALUE_TEXT_SIZE]);

/* Reads a whole string; returns null, or the cause of refusal ("does not fit"). Integers are
 * decimal or 0x bit patterns, and never wrap. A float is rounded once, to nearest. */
const char *value_parse(struct type type, const char *text, bits *value);

#endif
