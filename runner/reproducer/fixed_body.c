#include "runner/reproducer/fixed_body.h"
#include "runner/build/c_text.h"
#include "runner/reproducer/literal.h"
#include "runner/util/template.h"

#include <ctype.h>
#include <stdlib.h>

/* Fills one of the library's patterns for a value of some type. The caller frees the result. */
static char *spell(const json_t *implementation, const json_t *library, const char *pattern,
                   struct type type, const char *value, const char *variable) {
  json_t *values =
      json_pack("{sssosososs}", "rep", c_type_of(implementation, type), "exponent",
                json_sprintf("%d", type.exponent), "radix", json_sprintf("%d", type.radix), "value",
                json_text(value), "variable", variable);
  char *text = template_fill(json_get_text(library, pattern), values);
  json_decref(values);
  return text;
}

static char *type_text(const json_t *implementation, const json_t *library, struct type type) {
  if (type_is_fixed(type)) return spell(implementation, library, "type", type, "", "");
  return text_format("%s", c_type_of(implementation, type));
}

static void put_operand(FILE *out, const json_t *implementation, const json_t *library,
                        struct type type, int k) {
  const char rep[] = {"abt"[k], 0}, variable[] = {"xyz"[k], 0};
  char *name = type_text(implementation, library, type);
  char *value = type_is_fixed(type)
                    ? spell(implementation, library, "from_rep", type, rep, variable)
                    : text_format("%s", rep);
  fprintf(out, "  %s %s = %s;\n", name, variable, value);
  free(value);
  free(name);
}

/* A constant is the word of the name that stands for its side: "c100". */
static void add_sides(json_t *values, const json_t *implementation, const json_t *library,
                      const struct operation *op) {
  bool is_left = op->constant_side == CONSTANT_LEFT;
  char *other = text_format("%s", op->arity > 1 ? "y" : "");
  if (op->constant_side != CONSTANT_NONE) {
    const char *number = json_get_text(values, is_left ? "-2" : "-1") + strlen("c");
    json_object_set_new(values, "constant", json_text(number));
    free(other);
    other = spell(implementation, library, "constant", op->operand[0], number, "");
  }
  const char *left = is_left ? other : "x", *right = is_left ? "x" : other;
  json_object_set_new(values, "left", json_text(left));
  json_object_set_new(values, "right", json_text(right));
  json_object_set_new(values, "sides",
                      json_take_text(text_format("%s%s%s", left, *right ? ", " : "", right)));
  free(other);
}

static bool names_result_type(const char *expression) {
  for (const char *at = expression; (at = strstr(at, "To")); at++)
    if ((at == expression || !is_name_character(at[-1])) && !is_name_character(at[strlen("To")]))
      return true;
  return false;
}

char *fixed_body(const json_t *implementation, const json_t *library, const char *expression,
                 const struct suite *suite, json_t *values) {
  const struct operation *op = &suite->op;
  struct text body;
  FILE *out = text_open(&body);
  if (names_result_type(expression)) {
    char *result = type_text(implementation, library, op->result);
    fprintf(out, "  typedef %s To;\n", result);
    free(result);
  }
  for (int k = 0; k < op->arity && k < 3; k++)
    put_operand(out, implementation, library, op->operand[k], k);
  add_sides(values, implementation, library, op);
  char *value = template_fill(expression, values);
  char *rep = type_is_fixed(op->result)
                  ? spell(implementation, library, "to_rep", op->result, value, "")
                  : NULL;
  fprintf(out, "  return %s;", rep ? rep : value);
  free(rep);
  free(value);
  return text_close(&body);
}
