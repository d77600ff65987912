#include "suites/condition/words.h"

#include "oracle/value.h"
#include "suites/language/tokens.h"

#include <ctype.h>
#include <strings.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

static struct type type_named(const char *name) {
  struct type type = {0};
  type_parse(name, &type);
  return type;
}

static struct number constant(struct type type, bits value) {
  return number_of(type, term_of_bits(type.width, value));
}

/* A literal has the first type that holds it. A decimal one is signed if it can be. */
static bool read_integer(const char *token, struct number *number) {
  INTEGER(value);
  char digits[TOKEN_SIZE];
  size_t length = strcspn(token, "uUlL");
  const char *suffix = token + length;
  snprintf(digits, sizeof digits, "%.*s", (int)length, token);
  if (suffix[strspn(suffix, "uUlL")] || mpz_set_str(value, digits, 0) != 0) return false;
  bool is_unsigned = strpbrk(suffix, "uU"), is_decimal = *digits != '0';
  for (int width = strpbrk(suffix, "lL") ? 64 : 32; width <= MOST_WIDTH; width *= 2) {
    bool is_signed = !is_unsigned && integer_fits(value, type_integer(true, width));
    struct type type = type_integer(is_signed, width);
    bool may_be_unsigned = is_unsigned || !is_decimal || width == MOST_WIDTH;
    if (!is_signed && !(may_be_unsigned && integer_fits(value, type))) continue;
    *number = constant(type, integer_wrap(value, type));
    return true;
  }
  return false;
}

static bool read_float(const char *token, struct type long_double, struct number *number) {
  char digits[TOKEN_SIZE];
  int length = (int)strlen(token), suffix = tolower((unsigned char)token[length - 1]);
  snprintf(digits, sizeof digits, "%.*s", length - (suffix == 'f' || suffix == 'l'), token);
  struct type type = suffix == 'l' ? long_double : type_named(suffix == 'f' ? "f32" : "f64");
  bits value;
  if (!type_is_float(type) || value_parse(type, digits, &value)) return false;
  *number = constant(type, value);
  return true;
}

bool word_number(const char *token, const struct dialect *dialect, struct number *number) {
  if (strcmp(token, "INFINITY") == 0) {
    *number = constant(type_named("f32"), float_infinity(type_named("f32")));
    return true;
  }
  struct type type;
  bits limit;
  if (token_limit(token, &type, &limit)) {
    *number = constant(type, limit);
    return true;
  }
  if (!token_is_literal(token)) return false;
  bool is_float = strpbrk(token, strncasecmp(token, "0x", 2) ? ".eE" : ".pP");
  return is_float ? read_float(token, dialect->long_double, number) : read_integer(token, number);
}

number_function *word_function(const char *token, const struct dialect *dialect) {
  static const struct {
    const char *name;
    number_function *function;
  } functions[] = {{"abs", number_magnitude},         {"labs", number_magnitude},
                   {"llabs", number_magnitude},       {"fabs", number_double_magnitude},
                   {"fabsf", number_float_magnitude}, {"isnan", number_is_nan},
                   {"isinf", number_is_infinite},     {"isfinite", number_is_finite}};
  if (dialect->fabs_keeps_type && (strcmp(token, "fabs") == 0 || strcmp(token, "fabsf") == 0))
    return number_magnitude;
  for (size_t i = 0; i < COUNT(functions); i++)
    if (strcmp(functions[i].name, token) == 0) return functions[i].function;
  return NULL;
}
