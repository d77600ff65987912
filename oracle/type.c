#include "oracle/type.h"

#include <stdio.h>
#include <string.h>

static const struct {
  const char *name;
  struct type type;
} plain_types[] = {
    {"f16", {.kind = TYPE_FLOAT, .width = 16, .precision = 11}},
    {"bf16", {.kind = TYPE_FLOAT, .width = 16, .precision = 8}},
    {"f32", {.kind = TYPE_FLOAT, .width = 32, .precision = 24}},
    {"f64", {.kind = TYPE_FLOAT, .width = 64, .precision = 53}},
    {"f80", {.kind = TYPE_FLOAT, .width = 79, .precision = 64}},
    {"f128", {.kind = TYPE_FLOAT, .width = 128, .precision = 113}},
    {"bool", {.kind = TYPE_BOOL, .width = 8}},
};
enum { PLAIN_TYPES = sizeof plain_types / sizeof *plain_types };

/* Reads digits, stopping at a million: far past every limit, and short of overflow. */
static const char *read_number(const char *text, int *number) {
  if (*text < '0' || *text > '9') return NULL;
  for (*number = 0; *text >= '0' && *text <= '9'; text++)
    *number = *number >= 100000 ? 1000000 : *number * 10 + (*text - '0');
  return text;
}

static bool read_scale(const char *text, struct type *type) {
  bool negative = *text == '-';
  text = read_number(text + negative, &type->exponent);
  if (negative) type->exponent = -type->exponent;
  type->radix = 2;
  if (text && *text == 'r') text = read_number(text + 1, &type->radix);
  return text && !*text && type->radix >= 2;
}

static bool read_integer(const char *text, struct type *type) {
  *type = type_integer(*text == 'i', 0);
  text = text[1] == '0' ? NULL : read_number(text + 1, &type->width);
  if (!text || type->width < LEAST_WIDTH || type->width > MOST_WIDTH) return false;
  return !*text || (*text == 'e' && read_scale(text + 1, type));
}

bool type_parse(const char *text, struct type *type) {
  if (*text == 'i' || *text == 'u') return read_integer(text, type);
  for (size_t i = 0; i < PLAIN_TYPES; i++) {
    if (strcmp(text, plain_types[i].name) != 0) continue;
    *type = plain_types[i].type;
    return true;
  }
  return false;
}

const char *type_name(struct type type, char name[TYPE_NAME_SIZE]) {
  char integer[sizeof "u128"];
  snprintf(integer, sizeof integer, "%c%hhu", type_is_signed(type) ? 'i' : 'u',
           (unsigned char)type.width);
  const char *base = type_has_rep(type) ? integer : "?";
  for (size_t i = 0; i < PLAIN_TYPES; i++) {
    struct type plain = plain_types[i].type;
    if (plain.kind == type.kind && plain.width == type.width && plain.precision == type.precision)
      base = plain_types[i].name;
  }
  if (!type_is_fixed(type))
    snprintf(name, TYPE_NAME_SIZE, "%s", base);
  else if (type.radix == 2)
    snprintf(name, TYPE_NAME_SIZE, "%se%d", base, type.exponent);
  else
    snprintf(name, TYPE_NAME_SIZE, "%se%dr%d", base, type.exponent, type.radix);
  return name;
}

bool type_equal(struct type a, struct type b) {
  return a.kind == b.kind && a.width == b.width && a.precision == b.precision &&
         a.exponent == b.exponent && a.radix == b.radix;
}
