#include "suites/language/tokens.h"

#include "formula/store.h"

#include <ctype.h>
#include <strings.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))

static const struct infix infixes[] = {
    {"||", 1, NODE_EITHER, OP_OR},
    {"&&", 2, NODE_BOTH, OP_AND},
    {"|", 3, NODE_OR, OP_OR},
    {"^", 4, NODE_XOR, OP_XOR},
    {"&", 5, NODE_AND, OP_AND},
    {"==", 6, NODE_EQUAL, OP_EQ},
    {"!=", 6, NODE_UNEQUAL, OP_NE},
    {"<", 7, NODE_LESS, OP_LT},
    {"<=", 7, NODE_AT_MOST, OP_LE},
    {">", 7, NODE_GREATER, OP_GT},
    {">=", 7, NODE_AT_LEAST, OP_GE},
    {"<<", 8, NODE_SHIFT_LEFT, OP_SHL},
    {">>", 8, NODE_SHIFT_RIGHT, OP_SHR},
    {"+", 9, NODE_ADD, OP_ADD},
    {"-", 9, NODE_SUBTRACT, OP_SUB},
    {"*", 10, NODE_MULTIPLY, OP_MUL},
    {"/", 10, NODE_DIVIDE, OP_DIV},
    {"%", 10, NODE_REMAINDER, OP_MOD},
};

const struct infix *token_infix(const char *token) {
  for (size_t i = 0; i < COUNT(infixes); i++)
    if (strcmp(infixes[i].token, token) == 0) return &infixes[i];
  return NULL;
}

/* Bytes beyond ASCII stay together, so that an error can show the character. */
static bool is_of_word(char c) { return isalnum((unsigned char)c) || c == '_' || c & 0x80; }

bool token_is_literal(const char *token) { return isdigit((unsigned char)token[*token == '.']); }
bool token_is_word(const char *token) { return is_of_word(*token) || token_is_literal(token); }

size_t token_length(const char *text) {
  bool is_number = token_is_literal(text);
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

char *with_single_spaces(const char *text) {
  char *plain = formula_allocate(strlen(text) + 1, 1), *end = plain;
  for (; *text; text++) {
    if (!isspace((unsigned char)*text))
      *end++ = *text;
    else if (end > plain && text[1] && !isspace((unsigned char)text[1]))
      *end++ = ' ';
  }
  return plain;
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

bool token_limit(const char *token, struct type *type, bits *value) {
  const char *end = strrchr(token, '_');
  if (!end || (strcmp(end, "_MIN") != 0 && strcmp(end, "_MAX") != 0)) return false;
  bool is_least = strcmp(end, "_MIN") == 0;
  size_t length = (size_t)(end - token);
  for (size_t i = 0; i < COUNT(c_types); i++) {
    if (strncmp(c_types[i].prefix, token, length) != 0 || c_types[i].prefix[length]) continue;
    type_parse(c_types[i].type, type);
    if (type_is_float(*type))
      *value = is_least ? float_pack(*type, false, 1, 0) : float_infinity(*type) - 1;
    else
      *value = is_least ? integer_min(*type) : integer_max(*type);
    return true;
  }
  return false;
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
