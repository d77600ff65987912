/* Suite names: splitting one, and handing it to its operation's parser. */
#include "suites/name.h"

#include "suites/specification/suite.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum { EXPONENT_LIMIT = 256, RADIX_LIMIT = 256 };

enum parse_status name_refuse(struct name *name, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(name->error, SUITE_ERROR_SIZE, format, arguments);
  va_end(arguments);
  return PARSE_REFUSED;
}

bool name_type(struct name *name, int part, struct type *type) {
  if (!type_parse(name->part[part], type) || type->kind == TYPE_BOOL) {
    name_refuse(
        name,
        "'%s' is not a type; types look like i16, f32, i16e-15 and i32e-2r10, with 2 to 128 bits",
        name->part[part]);
    return false;
  }
  type_name(*type, name->part[part]);
  return true;
}

bool name_integer_type(struct name *name, int part, struct type *type) {
  if (!name_type(name, part, type)) return false;
  if (type_has_rep(*type) && !type_is_fixed(*type)) return true;
  name_refuse(name, "%s is for integer types", name->part[0]);
  return false;
}

bool name_scaled_type(struct name *name, int part, struct type *type) {
  if (!name_type(name, part, type)) return false;
  if (type->exponent < -EXPONENT_LIMIT || type->exponent > EXPONENT_LIMIT)
    name_refuse(name, "an exponent must lie between -%d and %d", EXPONENT_LIMIT, EXPONENT_LIMIT);
  else if (type->radix > RADIX_LIMIT)
    name_refuse(name, "a radix must lie between 2 and %d", RADIX_LIMIT);
  else
    return true;
  return false;
}

void suite_of_one_type(struct suite *suite, int arity, struct type type) {
  suite->op.arity = arity;
  suite->op.result = type;
  for (int k = 0; k < arity; k++) suite->op.operand[k] = type;
}

enum parse_status parse_on_integers(struct name *name, struct suite *suite, int arity) {
  struct type type;
  if (name->count != 2) return name_refuse(name, "%s takes one type", name->part[0]);
  if (!name_integer_type(name, 1, &type)) return PARSE_REFUSED;
  suite_of_one_type(suite, arity, type);
  return PARSE_OK;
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

static enum parse_status parse_as(const struct descriptor *descriptor, struct name *name,
                                  struct suite *suite) {
  *suite = (struct suite){
      .descriptor = descriptor, .op.opcode = descriptor->opcode, .required = BROKE(RULE_VALUE)};
  snprintf(name->part[0], TYPE_NAME_SIZE, "%.*s", (int)strcspn(descriptor->name, "."),
           descriptor->name);
  enum parse_status status = descriptor->parse(name, suite);
  if (status != PARSE_OK) return status;
  char *end = stpcpy(suite->name, name->part[0]); /* canonical parts are short enough */
  for (int k = 1; k < name->count; k++) end = stpcpy(stpcpy(end, "."), name->part[k]);
  suite->required |= BROKE(RULE_TYPE) | BREAKDOWN_RULES;
  suite->required &= ~suite->advisory;
  return PARSE_OK;
}

/* Where the first word is known, the error lists the words that may follow it. */
static enum parse_status refuse_operation(struct name *name) {
  size_t length = 0;
  for (const struct descriptor *const *each = descriptors(); *each; each++) {
    const struct descriptor *d = *each;
    if (!d->kind || !starts_with_words(d->name, name->part[0])) continue;
    if (!length) name_refuse(name, "'%s' is not a %s operation:", name->part[1], d->kind);
    length = strlen(name->error);
    snprintf(name->error + length, SUITE_ERROR_SIZE - length, " %s", strchr(d->name, '.') + 1);
  }
  if (length) return PARSE_REFUSED;
  name_refuse(name, "there is no such operation");
  return PARSE_UNKNOWN;
}

enum parse_status suite_parse(const char *text, struct suite *suite, char error[SUITE_ERROR_SIZE]) {
  struct name name = {.error = error};
  *suite = (struct suite){0};
  if (specification_named(text)) {
    *suite = specification_suite(specification_named(text));
    return PARSE_OK;
  }
  bool is_split = split(text, &name);
  for (const struct descriptor *const *each = descriptors(); *each; each++) {
    const struct descriptor *d = *each;
    if (!starts_with_words(text, d->name) && !(d->alias && starts_with_words(text, d->alias)))
      continue;
    if (!is_split) return name_refuse(&name, "the name is too long");
    enum parse_status status = parse_as(d, &name, suite);
    if (status != PARSE_UNKNOWN) return status;
  }
  return refuse_operation(&name);
}
