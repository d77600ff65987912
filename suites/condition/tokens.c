#include "suites/condition/tokens.h"

#include "oracle/value.h"

#include <ctype.h>
#include <strings.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

static const struct infix infixes[] = {
    {"||", number_logic, 1, OP_OR},       {"&&", number_logic, 2, OP_AND},
    {"|", number_arithmetic, 3, OP_OR},   {"^", number_arithmetic, 4, OP_XOR},
    {"&", number_arithmetic, 5, OP_AND},  {"==", number_compare, 6, OP_EQ},
    {"!=", number_compare, 6, OP_NE},     {"<", number_compare, 7, OP_LT},
    {"<=", number_compare, 7, OP_LE},     {">", number_compare, 7, OP_GT},
    {">=", number_compare, 7, OP_GE},     {"<<", number_shift, 8, OP_SHL},
    {">>", number_shift, 8, OP_SHR},      {"+", number_arithmetic, 9, OP_ADD},
    {"-", number_arithmetic, 9, OP_SUB},  {"*", number_arithmetic, 10, OP_MUL},
    {"/", number_arithmetic, 10, OP_DIV}, {"%", number_arithmetic, 10, OP_MOD},
};

const struct infix *token_infix(const char *token) {
  for (size_t i = 0; i < COUNT(infixes); i++)
    if (strcmp(infixes[i].token, token) == 0) return &infixes[i];
  return NULL;
}

/* Bytes beyond ASCII stay together, so that an error can show the character. */
static bool is_of_word(char c) { return isalnum((unsigned char)c) || c == '_' || c & 0x80; }

static size_t token_length(const char *text) {
  bool is_number = isdigit((unsigned char)text[*text == '.']);
  size_t length = 0;
  while (is_of_word(text[length]) || (is_number && text[length] == '.') ||
         (is_number && text[length] && strchr("+-", text[length]) &&
          strchr(strncasecmp(text, "0x", 2) ? "eE" : "pP", text[length - 1])))
    length++;
  if (length || !*text) return length;
  const char pair[] = {text[0], text[1], 0};
  bool is_pair = token_infix(pair) || strcmp(pair, "--") == 0 || strcmp(pair, "++") == 0;
  return text[1] && is_pair ? 2 : 1;
}

const char *token_read(const char *text, char token[TOKEN_SIZE]) {
  while (isspace((unsigned char)*text)) text++;
  size_t length = token_length(text);
  if (length >= TOKEN_SIZE) return NULL;
  memcpy(token, text, length);
  token[length] = 0;
  return text + length;
}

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

static const struct {
  const char *name, *prefix, *type;
} c_types[] = {
    {"int8_t", "INT8", "i8"},        {"uint8_t", "UINT8", "u8"},
    {"int16_t", "INT16", "i16"},     {"uint16_t", "UINT16", "u16"},
    {"int32_t", "INT32", "i32"},     {"uint32_t", "UINT32", "u32"},
    {"int64_t", "INT64", "i64"},     {"uint64_t", "UINT64", "u64"},
    {"__int128", "INT128", "i128"},  {"unsigned __int128", "UINT128", "u128"},
    {"signed char", "SCHAR", "i8"},  {"unsigned char", "UCHAR", "u8"},
    {"short", "SHRT", "i16"},        {"unsigned short", "USHRT", "u16"},
    {"int", "INT", "i32"},           {"unsigned", "UINT", "u32"},
    {"unsigned int", "UINT", "u32"}, {"long", "LONG", "i64"},
    {"long long", "LLONG", "i64"},   {"unsigned long", "ULONG", "u64"},
    {"float", "FLT", "f32"},         {"unsigned long long", "ULLONG", "u64"},
    {"double", "DBL", "f64"},
};

static bool read_limit(const char *token, struct number *number) {
  const char *end = strrchr(token, '_');
  if (!end || (strcmp(end, "_MIN") != 0 && strcmp(end, "_MAX") != 0)) return false;
  bool is_least = strcmp(end, "_MIN") == 0;
  size_t length = (size_t)(end - token);
  for (size_t i = 0; i < COUNT(c_types); i++) {
    if (strncmp(c_types[i].prefix, token, length) != 0 || c_types[i].prefix[length]) continue;
    struct type type = type_named(c_types[i].type);
    if (type_is_float(type))
      *number = constant(type, is_least ? float_pack(type, false, 1, 0) : float_infinity(type) - 1);
    else
      *number = constant(type, is_least ? integer_min(type) : integer_max(type));
    return true;
  }
  return false;
}

bool token_number(const char *token, const struct dialect *dialect, struct number *number) {
  if (strcmp(token, "INFINITY") == 0) {
    *number = constant(type_named("f32"), float_infinity(type_named("f32")));
    return true;
  }
  if (!isdigit((unsigned char)token[*token == '.'])) return read_limit(token, number);
  bool is_float = strpbrk(token, strncasecmp(token, "0x", 2) ? ".eE" : ".pP");
  return is_float ? read_float(token, dialect->long_double, number) : read_integer(token, number);
}

number_function *token_function(const char *token, const struct dialect *dialect) {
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

bool token_type(const char *words, struct type *type) {
  for (size_t i = 0; i < COUNT(c_types); i++)
    if (strcmp(c_types[i].name, words) == 0) return type_parse(c_types[i].type, type);
  return false;
}

bool token_is_of_type(const char *token) {
  struct type type;
  return token_type(token, &type) || strcmp(token, "signed") == 0 || strcmp(token, "char") == 0;
}
