/* Suite names: splitting, aliases, globs, and the hand-over to each family's parser. */
#include "suites/name.h"

#include <fnmatch.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { EXPONENT_LIMIT = 256, RADIX_LIMIT = 256 };

static const struct {
  const char *name, *alias;
  name_parser *parse;
} heads[] = {
    {"add_sat", "saturating_add", saturate_parse},
    {"sub_sat", "saturating_sub", saturate_parse},
    {"mul_sat", "saturating_mul", saturate_parse},
    {"div_sat", "saturating_div", saturate_parse},
    {"saturate_cast", "saturating_cast", saturate_parse},
    {"midpoint", "midpoint", midpoint_parse},
    {"lerp", "lerp", lerp_parse},
    {"fixed", "fixed", fixed_parse},
    {"q", "q", q_parse},
};
enum { HEADS = sizeof heads / sizeof *heads };

enum parse_status name_refuse(struct name *name, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(name->error, SUITE_ERROR_SIZE, format, arguments);
  va_end(arguments);
  return PARSE_REFUSED;
}

bool name_type(struct name *name, int part, struct type *type) {
  if (!type_parse(name->part[part], type) || type->kind == TYPE_BOOL) {
    name_refuse(name, "'%s' is not a type; types look like i16, f32, i16e-15 and i32e-2r10",
                name->part[part]);
    return false;
  }
  type_name(*type, name->part[part]);
  return true;
}

bool name_fixed_operand(struct name *name, int part, bool is_result, struct type *type) {
  if (!name_type(name, part, type)) return false;
  if (type->exponent < -EXPONENT_LIMIT || type->exponent > EXPONENT_LIMIT)
    name_refuse(name, "an exponent must lie between -%d and %d", EXPONENT_LIMIT, EXPONENT_LIMIT);
  else if (type->radix > RADIX_LIMIT)
    name_refuse(name, "a radix must lie between 2 and %d", RADIX_LIMIT);
  else if (type_has_rep(*type) && type->width > 64 && !is_result)
    name_refuse(name, "an operand's rep has 8 to 64 bits; only a result may have 128");
  else
    return true;
  return false;
}

void suite_of_one_type(struct suite *suite, enum opcode opcode, int arity, struct type type) {
  suite->op.opcode = opcode;
  suite->op.arity = arity;
  suite->op.result = type;
  for (int k = 0; k < arity; k++) suite->op.operand[k] = type;
}

static bool split(const char *text, struct name *name) {
  for (;; text++) {
    size_t length = strcspn(text, ".");
    if (name->count == NAME_PARTS || length >= TYPE_NAME_SIZE) return false;
    memcpy(name->part[name->count++], text, length);
    text += length;
    if (!*text) return true;
  }
}

enum parse_status suite_parse(const char *text, struct suite *suite, char error[SUITE_ERROR_SIZE]) {
  struct name name = {.error = error};
  *suite = (struct suite){0};
  bool well_split = split(text, &name);
  for (size_t i = 0; i < HEADS; i++) {
    if (strcmp(name.part[0], heads[i].name) != 0 && strcmp(name.part[0], heads[i].alias) != 0)
      continue;
    if (!well_split) return name_refuse(&name, "the name is too long");
    snprintf(name.part[0], TYPE_NAME_SIZE, "%s", heads[i].name);
    enum parse_status status = heads[i].parse(&name, suite);
    if (status != PARSE_OK) return status;
    char *end = stpcpy(suite->name, name.part[0]); /* canonical parts are short enough */
    for (int k = 1; k < name.count; k++) end = stpcpy(stpcpy(end, "."), name.part[k]);
    suite->required |= (BROKE(RULE_COUNT) - BROKE(RULE_TYPE)) & ~suite->advisory;
    return PARSE_OK;
  }
  name_refuse(&name, "there is no such operation");
  return PARSE_UNKNOWN;
}

bool suite_matches(const char *glob, const char *name) {
  if (fnmatch(glob, name, 0) == 0) return true;
  if (strncmp(glob, "saturating_", strlen("saturating_")) != 0) return false;
  size_t length = strcspn(name, ".");
  for (size_t i = 0; i < HEADS; i++) {
    if (strlen(heads[i].name) != length || strncmp(name, heads[i].name, length) != 0) continue;
    char alias[2 * SUITE_NAME_SIZE];
    snprintf(alias, sizeof alias, "%s%s", heads[i].alias, name + length);
    return fnmatch(glob, alias, 0) == 0;
  }
  return false;
}
