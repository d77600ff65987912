/* numref's typed call for a fixed-point or Q suite. The suite's name spells out its arguments. */
#include "runner/reproducer/calls.h"
#include "runner/util/text.h"

#include <ctype.h>
#include <stdlib.h>

static void append_type(char **text, const json_t *implementation, struct type type) {
  const char *rep = call_type(implementation, type);
  if (type_is_fixed(type))
    text_append(text, "NUMREF_FIXED_RADIX(%s, %d, %d)", rep, type.exponent, type.radix);
  else
    text_append(text, "%s", rep);
}

static void append_constant_name(char **text, const char *prefix, const char *name) {
  text_append(text, ", %s", prefix);
  for (; *name; name++) text_append(text, "%c", *name == '-' ? '_' : toupper((unsigned char)*name));
}

static void append_q(char **text, const struct operation *op, const char *name) {
  if (op->opcode == OP_CONVERT)
    text_append(text, "numref_q_to(To, x");
  else
    text_append(text, "numref_q_%s(%s", name, op->arity == 1 ? "x" : "x, y");
  /* numref meets `faithful` by rounding down. */
  if (op->opcode != OP_ADD && op->opcode != OP_SUB)
    append_constant_name(
        text, "NUMREF_ROUND_",
        rounding_names[op->rounding == ROUND_FAITHFUL ? ROUND_FLOOR : op->rounding]);
  append_constant_name(text, "NUMREF_OVERFLOW_", overflow_names[op->overflow]);
  text_append(text, ")");
}

static void append_with_constant(char **text, const struct suite *suite, const char *name) {
  const struct operation *op = &suite->op;
  bool left = op->constant_side == CONSTANT_LEFT;
  char *word = name_word(suite, left ? 2 : 3),
       *constant =
           text_format("numref_fixed_constant_radix(%s, %d)", word + 1, op->operand[0].radix);
  if (op->opcode == OP_SHL || op->opcode == OP_SHR)
    text_append(text, "numref_fixed_%s_constant(x, %s)", name, word + 1);
  else
    text_append(text, "numref_fixed_%s(%s, %s)", name, left ? constant : "x",
                left ? "x" : constant);
  free(constant);
  free(word);
}

static void append_fixed(char **text, const struct suite *suite, const char *name) {
  const struct operation *op = &suite->op;
  int left = op->operand[0].radix, right = op->arity > 1 ? op->operand[1].radix : 0;
  bool mixed = left && right && left != right && op->opcode != OP_CMP;
  if (op->opcode == OP_CONVERT)
    text_append(text, "numref_fixed_to(To, x)");
  else if (op->opcode == OP_FRACTION)
    text_append(text, "numref_fixed_fraction%sx, y)", suite->type_is_deduced ? "(" : "_to(To, ");
  else if (op->constant_side != CONSTANT_NONE)
    append_with_constant(text, suite, name);
  else if (mixed)
    text_append(text, "numref_fixed_mixed(numref_fixed_%s, x, y)", name);
  else
    text_append(text, "numref_fixed_%s(%s)", name, op->arity == 1 ? "x" : "x, y");
}

char *numref_fixed_body(const json_t *implementation, const struct suite *suite) {
  const struct operation *op = &suite->op;
  char *text = NULL, *name = name_word(suite, 1);
  if (op->opcode == OP_CONVERT || (op->opcode == OP_FRACTION && !suite->type_is_deduced)) {
    text_append(&text, "  typedef ");
    append_type(&text, implementation, op->result);
    text_append(&text, " To;\n");
  }
  for (int k = 0; k < op->arity && k < 2; k++) {
    text_append(&text, "  ");
    append_type(&text, implementation, op->operand[k]);
    text_append(&text, type_is_fixed(op->operand[k]) ? " %c = {.rep = %c};\n" : " %c = %c;\n",
                "xy"[k], "ab"[k]);
  }
  text_append(&text, "  return ");
  if (op->is_q)
    append_q(&text, op, name);
  else
    append_fixed(&text, suite, name);
  text_append(&text, "%s;", type_is_fixed(op->result) ? ".rep" : "");
  free(name);
  return text;
}
