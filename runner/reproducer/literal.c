#include "runner/reproducer/literal.h"
#include "oracle/value.h"

#include <inttypes.h>

const char *c_type_of(const json_t *implementation, struct type type) {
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
  default:
    return strstr(json_get_text(implementation, "machine"), "86") ? "__float128" : "long double";
  }
}

bits value_of(struct type type, const char *text) {
  bits value = 0;
  value_parse(type, text, &value);
  return value;
}

static char *wide_literal(const char *type, bits value) {
  return text_format("(%s)((__uint128_t)%#" PRIx64 " << 64 | %#" PRIx64 ")", type,
                     (uint64_t)(value >> 64), (uint64_t)value);
}

char *literal_of_pattern(bits value) {
  return value >> 64 ? wide_literal("__uint128_t", value)
                     : text_format("%#" PRIx64, (uint64_t)value);
}

static const char *float_suffix(struct type type, const char *c_type) {
  if (strcmp(c_type, "__float128") == 0) return "Q";
  if (type.width > 64) return "L";
  return type.width == 32 ? "f" : "";
}

char *literal_of(const json_t *implementation, struct type type, const char *text) {
  bits value = value_of(type, text);
  const char *c_type = c_type_of(implementation, type), *sign = value & sign_bit(type) ? "-" : "";
  char digits[VALUE_TEXT_SIZE];
  value_text(type, value, digits);
  if (type_is_float(type) && !float_is_finite(type, value))
    return text_format("%s%s", sign, float_is_nan(type, value) ? "NAN" : "INFINITY");
  if (type_is_float(type)) return text_format("%s%s", digits, float_suffix(type, c_type));
  if (integer_magnitude(type, value) <= INT64_MAX) return text_format("%s", digits);
  if (type.width > 64) return wide_literal(c_type, value);
  return type_is_signed(type) ? text_format("INT64_MIN") : text_format("%su", digits);
}
