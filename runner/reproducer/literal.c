#include "runner/reproducer/literal.h"
#include "oracle/value.h"

#include <inttypes.h>

const char *c_type_of(const struct implementation *implementation, struct type type) {
  static const char *const integers[2][5] = {
      {"uint8_t", "uint16_t", "uint32_t", "uint64_t", "__uint128_t"},
      {"int8_t", "int16_t", "int32_t", "int64_t", "__int128_t"}};
  if (type.kind == TYPE_BOOL) return "int";
  int size = 0;
  while (size < 4 && 8 << size < type.width) size++;
  if (!type_is_float(type)) return integers[type_is_signed(type)][size];
  switch (type.precision) {
  case 8: return "__bf16";
  case 11: return "_Float16";
  case 24: return "float";
  case 53: return "double";
  case 64: return "long double";
  default: return strstr(or_empty(implementation->machine), "86") ? "__float128" : "long double";
  }
}

static const char *wide_literal(const char *type, bits value) {
  return KEPT("(%s)((__uint128_t)%#" PRIx64 " << 64 | %#" PRIx64 ")", type, (uint64_t)(value >> 64),
              (uint64_t)value);
}

const char *literal_of_pattern(bits value) {
  return value >> 64 ? wide_literal("__uint128_t", value) : KEPT("%#" PRIx64, (uint64_t)value);
}

static const char *float_suffix(struct type type, const char *c_type) {
  if (strcmp(c_type, "__float128") == 0) return "Q";
  if (type.width > 64) return "L";
  return type.width == 32 ? "f" : "";
}

const char *literal_of(const struct implementation *implementation, struct type type, bits value) {
  const char *c_type = c_type_of(implementation, type), *sign = value & sign_bit(type) ? "-" : "";
  char digits[VALUE_TEXT_SIZE];
  value_text(type, value, digits);
  if (type_is_float(type) && !float_is_finite(type, value))
    return KEPT("%s%s", sign, float_is_nan(type, value) ? "NAN" : "INFINITY");
  if (type_is_float(type)) return KEPT("%s%s", digits, float_suffix(type, c_type));
  if (integer_magnitude(type, value) <= INT64_MAX) return text_kept(digits);
  if (type.width > 64) return wide_literal(c_type, value);
  return type_is_signed(type) ? "INT64_MIN" : KEPT("%su", digits);
}
