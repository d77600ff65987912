/* P0037: the names of fixed-point suites, and which rules bind each. */
#include "oracle/value.h"
#include "suites/generate/scaled.h"
#include "suites/name.h"

#include <stdio.h>

enum { CONSTANT_SHIFT_LIMIT = 256 };

static const struct rule_wording wordings[] = {
    {RULE_VALUE, "the result is the one that the same operation on the reps gives, suitably scaled",
     "P0037, Operators and Conversion"},
    {RULE_TYPE, "the result has the prescribed rep, exponent and radix", "P0037, Operators"},
    {RULE_KEEPS_DIGITS, "a value that fits the target is not lost while it is scaled",
     "numcert's reading of P0037, Conversion"},
    {RULE_ROUNDING,
     "a conversion between a float and a radix other than 2 is exact, then rounded once",
     "beyond P0037"},
    {RULE_COUNT, NULL, NULL},
};

const struct family fixed_family = {"P0037",       fixed_answer, fixed_judge, scaled_recipe,
                                    SCREENS_FIXED, wordings,     false};

static const char *const operators[] = {
    [OP_ADD] = "add", [OP_SUB] = "sub", [OP_MUL] = "mul",         [OP_DIV] = "div",
    [OP_MOD] = "mod", [OP_AND] = "and", [OP_OR] = "or",           [OP_XOR] = "xor",
    [OP_EQ] = "eq",   [OP_NE] = "ne",   [OP_LT] = "lt",           [OP_LE] = "le",
    [OP_GT] = "gt",   [OP_GE] = "ge",   [OP_CMP] = "cmp",         [OP_POS] = "pos",
    [OP_NEG] = "neg", [OP_NOT] = "not", [OP_LNOT] = "lnot",       [OP_SQRT] = "sqrt",
    [OP_SHL] = "shl", [OP_SHR] = "shr", [OP_CONVERT] = "convert", [OP_FRACTION] = "fraction"};
static const char *const assignments[] = {
    [OP_ADD] = "add_assign", [OP_SUB] = "sub_assign", [OP_MUL] = "mul_assign",
    [OP_DIV] = "div_assign", [OP_MOD] = "mod_assign", [OP_AND] = "and_assign",
    [OP_OR] = "or_assign",   [OP_XOR] = "xor_assign"};

static bool is_integer(struct type type) { return type_has_rep(type) && !type_is_fixed(type); }

static bool read_constant(struct name *name, int part, int64_t *constant) {
  bits value;
  const char *cause = value_parse(type_integer(true, 64), name->part[part] + 1, &value);
  if (cause) {
    name_refuse(name, "the constant '%s' %s", name->part[part] + 1, cause);
    return false;
  }
  *constant = (int64_t)value;
  snprintf(name->part[part], TYPE_NAME_SIZE, "c%lld", (long long)*constant);
  return true;
}

static enum parse_status parse_unary(struct name *name, struct operation *op) {
  if (name->count != 3) return name_refuse(name, "fixed.%s takes one type", name->part[1]);
  op->arity = 1;
  if (!name_fixed_operand(name, 2, false, &op->operand[0])) return PARSE_REFUSED;
  if (!type_is_fixed(op->operand[0])) return name_refuse(name, "the operand must be fixed-point");
  return PARSE_OK;
}

static enum parse_status parse_shift(struct name *name, struct operation *op) {
  if (name->count != 4)
    return name_refuse(name,
                       "a shift takes a fixed-point type, then an integer type or a constant");
  if (!name_fixed_operand(name, 2, false, &op->operand[0])) return PARSE_REFUSED;
  if (!type_is_fixed(op->operand[0])) return name_refuse(name, "the left side must be fixed-point");
  op->arity = name->part[3][0] == 'c' ? 1 : 2;
  if (op->arity == 2) {
    if (!name_fixed_operand(name, 3, false, &op->operand[1])) return PARSE_REFUSED;
    return is_integer(op->operand[1]) ? PARSE_OK
                                      : name_refuse(name, "the count must be an integer");
  }
  int64_t count;
  if (!read_constant(name, 3, &count)) return PARSE_REFUSED;
  if (op->operand[0].radix != 2)
    return name_refuse(name, "P0037 defines shifts by a constant for radix 2 only");
  if (count < -CONSTANT_SHIFT_LIMIT || count > CONSTANT_SHIFT_LIMIT)
    return name_refuse(name, "a constant shift is by at most %d", CONSTANT_SHIFT_LIMIT);
  op->constant_side = CONSTANT_RIGHT;
  op->constant = (bits)count;
  return PARSE_OK;
}

static enum parse_status parse_convert(struct name *name, struct suite *suite) {
  struct operation *op = &suite->op;
  if (name->count != 4) return name_refuse(name, "fixed.convert takes two types, the target first");
  op->arity = 1;
  if (!name_fixed_operand(name, 2, true, &op->result) ||
      !name_fixed_operand(name, 3, false, &op->operand[0]))
    return PARSE_REFUSED;
  struct type from = op->operand[0], to = op->result;
  if (!type_is_fixed(from) && !type_is_fixed(to))
    return name_refuse(name, "one of the types must be fixed-point");
  if (!type_is_float(from) && !type_is_float(to))
    suite->required |= BROKE(RULE_KEEPS_DIGITS);
  else if (from.radix + to.radix != 2)
    suite->advisory |= BROKE(RULE_ROUNDING);
  if (type_is_fixed(from) && type_is_fixed(to) && from.radix != to.radix)
    suite->advisory |= BROKE(RULE_VALUE) | BROKE(RULE_KEEPS_DIGITS);
  return PARSE_OK;
}

static enum parse_status parse_fraction(struct name *name, struct suite *suite) {
  struct operation *op = &suite->op;
  if (name->count != 4 && name->count != 5)
    return name_refuse(name, "fixed.fraction takes an optional target, then two integer types");
  suite->type_is_deduced = name->count == 4;
  op->arity = 2;
  for (int k = 0; k < 2; k++) {
    if (!name_fixed_operand(name, name->count - 2 + k, false, &op->operand[k]))
      return PARSE_REFUSED;
    if (!is_integer(op->operand[k])) return name_refuse(name, "a fraction is of two integers");
  }
  if (suite->type_is_deduced) return PARSE_OK;
  if (!name_fixed_operand(name, 2, true, &op->result)) return PARSE_REFUSED;
  return type_is_fixed(op->result) ? PARSE_OK : name_refuse(name, "the target must be fixed-point");
}

static enum parse_status read_sides(struct name *name, struct operation *op) {
  int64_t constant = 0;
  for (int i = 0; i < 2; i++) {
    if (name->part[2 + i][0] == 'c') {
      if (!read_constant(name, 2 + i, &constant)) return PARSE_REFUSED;
      op->constant_side = i ? CONSTANT_RIGHT : CONSTANT_LEFT;
    } else {
      if (!name_fixed_operand(name, 2 + i, false, &op->side[i])) return PARSE_REFUSED;
      op->operand[op->arity++] = op->side[i];
    }
  }
  int radix = op->side[0].radix ? op->side[0].radix : op->side[1].radix;
  if (!radix) return name_refuse(name, "one side must be fixed-point");
  for (int i = 0; i < 2; i++) {
    if (op->side[i].kind == TYPE_NONE) op->side[i] = fixed_deduce(constant, radix, &op->constant);
    if (is_integer(op->side[i])) op->side[i].radix = radix;
  }
  return PARSE_OK;
}

static enum parse_status parse_binary(struct name *name, struct suite *suite) {
  struct operation *op = &suite->op;
  if (name->count != 4) return name_refuse(name, "fixed.%s takes two types", name->part[1]);
  if (read_sides(name, op) != PARSE_OK) return PARSE_REFUSED;
  struct type left = op->side[0], right = op->side[1];
  bool floats = type_is_float(left) || type_is_float(right);
  if (floats && op->opcode > OP_DIV && !opcode_compares(op->opcode))
    return name_refuse(name, "fixed.%s is not defined with a float", name->part[1]);
  if (op->opcode == OP_AND && (left.radix != 2 || right.radix != 2))
    return name_refuse(name, "P0037 defines & for radix 2 only");
  if (op->assigns && op->constant_side == CONSTANT_LEFT)
    return name_refuse(name, "a constant cannot be assigned to");
  if (op->assigns) op->result = op->operand[0];
  if (floats && left.radix + right.radix != 2) suite->advisory |= BROKE(RULE_ROUNDING);
  /* The paper leaves mixed radixes open, and its constants have radix 2. */
  bool mixed = left.radix != right.radix || (op->constant_side != CONSTANT_NONE && left.radix != 2);
  if (!floats && mixed && op->opcode != OP_CMP)
    suite->advisory |= BROKE(RULE_VALUE) | BROKE(RULE_TYPE);
  return PARSE_OK;
}

enum parse_status fixed_parse(struct name *name, struct suite *suite) {
  struct operation *op = &suite->op;
  int opcode = name_index(name->part[1], assignments, OP_XOR + 1);
  op->assigns = opcode >= 0;
  if (opcode < 0) opcode = name_index(name->part[1], operators, OP_FRACTION + 1);
  if (opcode < 0)
    return name_refuse(name,
                       "'%s' is not a fixed-point operation: add sub mul div mod and or xor "
                       "(each also with _assign), eq ne lt le gt ge cmp, pos neg not lnot sqrt, "
                       "shl shr, convert, fraction",
                       name->part[1]);
  op->opcode = (enum opcode)opcode;
  suite->family = &fixed_family;
  suite->required = BROKE(RULE_VALUE);
  enum parse_status status = opcode <= OP_CMP       ? parse_binary(name, suite)
                             : opcode <= OP_SQRT    ? parse_unary(name, op)
                             : opcode <= OP_SHR     ? parse_shift(name, op)
                             : opcode == OP_CONVERT ? parse_convert(name, suite)
                                                    : parse_fraction(name, suite);
  if (status == PARSE_OK && op->result.kind == TYPE_NONE) op->result = fixed_result_type(op);
  suite->required &= ~suite->advisory;
  return status;
}

bool fixed_has_operation(word_test *fits, const void *context) {
  return name_list_has(operators, sizeof operators / sizeof *operators, fits, context) ||
         name_list_has(assignments, sizeof assignments / sizeof *assignments, fits, context);
}
