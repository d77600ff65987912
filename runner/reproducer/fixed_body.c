#include "runner/reproducer/fixed_body.h"
#include "runner/build/c_text.h"
#include "runner/reproducer/calls_file.h"
#include "runner/reproducer/literal.h"
#include "runner/util/template.h"

/* Fills one of the library's patterns for a value of some type. */
static const char *spell(const struct implementation *implementation, const char *pattern,
                         struct type type, const char *value, const char *variable) {
  struct map values = {0};
  map_set(&values, "rep", c_type_of(implementation, type));
  map_set(&values, "exponent", KEPT("%d", type.exponent));
  map_set(&values, "radix", KEPT("%d", type.radix));
  map_set(&values, "value", value);
  map_set(&values, "variable", variable);
  const char *text = template_fill(or_empty(pattern), &values);
  map_free(&values, NULL);
  return text;
}

static const char *type_text(const struct implementation *implementation, struct type type) {
  if (type_is_fixed(type))
    return spell(implementation, calls_of(implementation)->fixed_point.type, type, "", "");
  return c_type_of(implementation, type);
}

static void put_operand(FILE *out, const struct implementation *implementation, struct type type,
                        int k) {
  const char rep[] = {"abt"[k], 0}, variable[] = {"xyz"[k], 0};
  const char *name = type_text(implementation, type);
  const char *value = type_is_fixed(type)
                          ? spell(implementation, calls_of(implementation)->fixed_point.from_rep,
                                  type, rep, variable)
                          : text_kept(rep);
  fprintf(out, "  %s %s = %s;\n", name, variable, value);
}

/* A constant is the word of the name that stands for its side: "c100". */
static void add_sides(struct map *values, const struct implementation *implementation,
                      const struct operation *op) {
  bool is_left = op->constant_side == CONSTANT_LEFT;
  const char *other = op->arity > 1 ? "y" : "";
  if (op->constant_side != CONSTANT_NONE) {
    const char *number = (const char *)map_get(values, is_left ? "-2" : "-1") + strlen("c");
    map_set(values, "constant", number);
    other = spell(implementation, calls_of(implementation)->fixed_point.constant, op->operand[0],
                  number, "");
  }
  const char *left = is_left ? other : "x", *right = is_left ? "x" : other;
  map_set(values, "left", left);
  map_set(values, "right", right);
  map_set(values, "sides", KEPT("%s%s%s", left, *right ? ", " : "", right));
}

static bool names_result_type(const char *expression) {
  for (const char *at = expression; (at = strstr(at, "To")); at++)
    if ((at == expression || !is_name_character(at[-1])) && !is_name_character(at[strlen("To")]))
      return true;
  return false;
}

const char *fixed_body(const struct implementation *implementation, const char *expression,
                       const struct suite *suite, struct map *values) {
  const struct operation *op = &suite->op;
  struct text body;
  FILE *out = text_open(&body);
  if (names_result_type(expression)) {
    const char *result = type_text(implementation, op->result);
    fprintf(out, "  typedef %s To;\n", result);
  }
  for (int k = 0; k < op->arity && k < 3; k++) put_operand(out, implementation, op->operand[k], k);
  add_sides(values, implementation, op);
  const char *value = template_fill(expression, values);
  const char *rep = type_is_fixed(op->result)
                        ? spell(implementation, calls_of(implementation)->fixed_point.to_rep,
                                op->result, value, "")
                        : NULL;
  fprintf(out, "  return %s;", rep ? rep : value);
  return text_keep(text_close(&body));
}
