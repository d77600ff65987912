/* P0037: the operators, conversions and fractions of fixed_point, and which rules bind each. */
#include "oracle/value.h"
#include "suites/generate/corners.h"
#include "suites/generate/scaled.h"
#include "suites/name.h"
#include "suites/rule_formulas.h"

#include <stdio.h>

enum { CONSTANT_SHIFT_LIMIT = 256 };

static const struct rule_wording wordings[] = {
    {RULE_VALUE, "the result is the one that the same operation on the reps gives, suitably scaled",
     "P0037, Operators and Conversion", false},
    {RULE_TYPE, "the result has the prescribed rep, exponent and radix", "P0037, Operators", false},
    {RULE_KEEPS_DIGITS, "a value that fits the target is not lost while it is scaled",
     "numcert's reading of P0037, Conversion", false},
    {RULE_ROUNDING,
     "a conversion between a float and a radix other than 2 is exact, then rounded once",
     "beyond P0037", false},
    {0},
};

static const struct rule_wording fraction_wordings[] = {
    {RULE_VALUE, "the result is the exact quotient, truncated", "P0037, Custom Division", false},
    {RULE_TYPE, "the result has the prescribed rep, exponent and radix", "P0037, Custom Division",
     false},
    {RULE_KEEPS_DIGITS,
     "a quotient that fits the target is right even where dividing in the operands' types "
     "overflows",
     "beyond P0037", false},
    {0},
};

static bool is_integer(struct type type) { return type_has_rep(type) && !type_is_fixed(type); }

/* Promotion and common types are defined for the standard widths alone. */
static bool read_type(struct name *name, int part, struct type *type) {
  if (!name_scaled_type(name, part, type)) return false;
  if (!type_has_odd_width(*type)) return true;
  name_refuse(name, "P0037's reps have 8, 16, 32, 64 or 128 bits; the q suites take any width");
  return false;
}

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

static enum parse_status set_result_type(struct operation *op) {
  op->result = fixed_result_type(op);
  return PARSE_OK;
}

static enum parse_status parse_unary(struct name *name, struct suite *suite) {
  struct operation *op = &suite->op;
  if (name->count != 3) return name_refuse(name, "fixed.%s takes one type", name->part[1]);
  op->arity = 1;
  if (!read_type(name, 2, &op->operand[0])) return PARSE_REFUSED;
  if (!type_is_fixed(op->operand[0])) return name_refuse(name, "the operand must be fixed-point");
  return set_result_type(op);
}

static enum parse_status parse_shift(struct name *name, struct suite *suite) {
  struct operation *op = &suite->op;
  if (name->count != 4)
    return name_refuse(name,
                       "a shift takes a fixed-point type, then an integer type or a constant");
  if (!read_type(name, 2, &op->operand[0])) return PARSE_REFUSED;
  if (!type_is_fixed(op->operand[0])) return name_refuse(name, "the left side must be fixed-point");
  op->arity = name->part[3][0] == 'c' ? 1 : 2;
  bool is_promoted = !type_equal(op->operand[0], fixed_promoted(op->operand[0]));
  suite->may_keep_type = op->arity == 2 && is_promoted && !op->assigns;
  if (op->arity == 2) {
    if (!read_type(name, 3, &op->operand[1])) return PARSE_REFUSED;
    if (!is_integer(op->operand[1])) return name_refuse(name, "the count must be an integer");
    return set_result_type(op);
  }
  int64_t count;
  if (!read_constant(name, 3, &count)) return PARSE_REFUSED;
  if (op->operand[0].radix != 2)
    return name_refuse(name, "P0037 defines shifts by a constant for radix 2 only");
  if (count < -CONSTANT_SHIFT_LIMIT || count > CONSTANT_SHIFT_LIMIT)
    return name_refuse(name, "a constant shift is by at most %d", CONSTANT_SHIFT_LIMIT);
  op->constant_side = CONSTANT_RIGHT;
  op->constant = (bits)count;
  return set_result_type(op);
}

static enum parse_status parse_convert(struct name *name, struct suite *suite) {
  struct operation *op = &suite->op;
  if (name->count != 4) return name_refuse(name, "fixed.convert takes two types, the target first");
  op->arity = 1;
  /* Any width can become a float, since no q suite does that. */
  if (!read_type(name, 2, &op->result) ||
      !(type_is_float(op->result) ? name_scaled_type : read_type)(name, 3, &op->operand[0]))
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
    if (!read_type(name, name->count - 2 + k, &op->operand[k])) return PARSE_REFUSED;
    if (!is_integer(op->operand[k])) return name_refuse(name, "a fraction is of two integers");
  }
  if (suite->type_is_deduced && fixed_result_type(op).width > MOST_WIDTH)
    return name_refuse(name, "the deduced rep would have more than %d bits", MOST_WIDTH);
  if (suite->type_is_deduced) return set_result_type(op);
  op->is_asked_type = true;
  suite->advisory |= BROKE(RULE_KEEPS_DIGITS);
  if (!read_type(name, 2, &op->result)) return PARSE_REFUSED;
  return type_is_fixed(op->result) ? PARSE_OK : name_refuse(name, "the target must be fixed-point");
}

static enum parse_status read_sides(struct name *name, struct operation *op) {
  int64_t constant = 0;
  for (int i = 0; i < 2; i++) {
    if (name->part[2 + i][0] == 'c') {
      if (!read_constant(name, 2 + i, &constant)) return PARSE_REFUSED;
      op->constant_side = i ? CONSTANT_RIGHT : CONSTANT_LEFT;
    } else {
      if (!read_type(name, 2 + i, &op->side[i])) return PARSE_REFUSED;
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

static bool takes_floats(enum opcode opcode) {
  bool is_arithmetic = opcode == OP_ADD || opcode == OP_SUB || opcode == OP_MUL || opcode == OP_DIV;
  return is_arithmetic || opcode_compares(opcode);
}

static enum parse_status parse_binary(struct name *name, struct suite *suite) {
  struct operation *op = &suite->op;
  if (name->count != 4) return name_refuse(name, "fixed.%s takes two types", name->part[1]);
  if (read_sides(name, op) != PARSE_OK) return PARSE_REFUSED;
  struct type left = op->side[0], right = op->side[1];
  bool floats = type_is_float(left) || type_is_float(right);
  if (floats && !takes_floats(op->opcode))
    return name_refuse(name, "fixed.%s is not defined with a float", name->part[1]);
  if (op->opcode == OP_AND && (left.radix != 2 || right.radix != 2))
    return name_refuse(name, "P0037 defines & for radix 2 only");
  if (op->assigns && op->constant_side == CONSTANT_LEFT)
    return name_refuse(name, "a constant cannot be assigned to");
  if (floats && left.radix + right.radix != 2) suite->advisory |= BROKE(RULE_ROUNDING);
  /* The paper leaves mixed radixes open, and its constants have radix 2. */
  bool mixed = left.radix != right.radix || (op->constant_side != CONSTANT_NONE && left.radix != 2);
  if (!floats && mixed && op->opcode != OP_CMP)
    suite->advisory |= BROKE(RULE_VALUE) | BROKE(RULE_TYPE);
  if (op->opcode == OP_AND && left.exponent != right.exponent)
    suite->second_answer = fixed_second_answer;
  if (!op->assigns) return set_result_type(op);
  op->result = op->operand[0];
  return PARSE_OK;
}

static enum parse_status parse_assignment(struct name *name, struct suite *suite) {
  suite->op.assigns = true;
  return (opcode_shifts(suite->op.opcode) ? parse_shift : parse_binary)(name, suite);
}

static bool is_advisory_fraction(const struct operation *op, const bits x[3]) {
  return op->is_asked_type && fixed_fraction_overflows(op, x);
}

static const char *left_out(const struct operation *op) {
  bool divides = op->opcode == OP_DIV || op->opcode == OP_MOD || op->opcode == OP_FRACTION;
  bool has_float = type_is_float(op->operand[0]) || type_is_float(op->operand[1]);
  bool truncates_float = has_float && type_has_rep(op->result) && op->opcode != OP_CMP;
  if (truncates_float && divides)
    return "a zero divisor, NaN, infinity, and a float that does not fit";
  if (truncates_float) return "NaN, infinity, and a float that does not fit";
  if (has_float) return divides ? "a zero divisor" : NULL;
  if (type_is_float(op->result) || op->opcode == OP_CMP) return NULL;
  if (opcode_shifts(op->opcode) && op->constant_side == CONSTANT_NONE)
    return "a shift that C leaves undefined";
  if (op->opcode == OP_SQRT) return "a negative operand, and a root that does not fit";
  return divides ? "a zero divisor, and any overflow of a rep that P0037 leaves undefined"
                 : "any overflow of a rep that P0037 leaves undefined";
}

// clang-format off
#define FIXED(word, code, operator, parser) FIXED_AS(word, code, operator, parser), .wordings = wordings
#define FIXED_AS(word, code, operator, parser) \
  .name = "fixed." word, .kind = "fixed-point", .paper = "P0037", .place = 40, .parse = (parser), \
  .operand_names = {"a", "b"}, .opcode = (code), .answer = fixed_answer, .judge = fixed_judge, \
  .prescribes_type = true, .recipe = fixed_recipe, .corners = usual_corners, \
  .specify = fixed_specify, .left_out = left_out, .screens = SCREENS_FIXED, .spelling = {operator, "", NULL, NULL}

/* The vectors cover each operation, rep and float. */
#define PAIR "i16e-8.u8e-4 "
#define WIDE_PAIRS "i64e-32.i32e-16 u32e-8.i8e3 u64e-4.u16e-9 i32e-2r10.i16e-1r10 "
#define MIXED_PAIRS "i32e-16.i32 i16e-8.c100 f32.i32e-16 i16e-3.i16e-1r10 "
#define LONG_PAIR "i64e-8.i64e-4 "
#define DECIMAL_AND_DOUBLE "i32e-2r10.f64 "
#define ASSIGNED "i16e-8.i8e-2"
#define SINGLES "i32e-16 u8e-4"
#define SHIFTED "i16e-8.i32 u64e-8.u8 i16e-8.c3"

/* The digests have one domain for each screen. */
const struct descriptor fixed_operations[] = {
    {FIXED("add", OP_ADD, "+", parse_binary), .examples = PAIR,
     .in_vectors = WIDE_PAIRS MIXED_PAIRS LONG_PAIR DECIMAL_AND_DOUBLE},
    {FIXED("sub", OP_SUB, "-", parse_binary), .examples = "i32e-16.c100", .in_vectors = PAIR},
    {FIXED("mul", OP_MUL, "*", parse_binary), .examples = PAIR, .in_vectors = WIDE_PAIRS MIXED_PAIRS,
     .in_digests = "u16e-8.u16e-4"},
    {FIXED("div", OP_DIV, "/", parse_binary), .examples = "i32e-2r10.i32",
     .in_vectors = PAIR WIDE_PAIRS MIXED_PAIRS LONG_PAIR, .in_digests = PAIR},
    {FIXED("mod", OP_MOD, "%", parse_binary), .in_vectors = PAIR LONG_PAIR},
    {FIXED("and", OP_AND, "&", parse_binary), .in_vectors = PAIR},
    {FIXED("or", OP_OR, "|", parse_binary), .in_vectors = PAIR},
    {FIXED("xor", OP_XOR, "^", parse_binary), .in_vectors = PAIR},

    {FIXED("add_assign", OP_ADD, "+=", parse_assignment), .in_vectors = ASSIGNED},
    {FIXED("sub_assign", OP_SUB, "-=", parse_assignment), .in_vectors = ASSIGNED},
    {FIXED("mul_assign", OP_MUL, "*=", parse_assignment), .examples = "i16e-8.i16e-8", .in_vectors = ASSIGNED},
    {FIXED("div_assign", OP_DIV, "/=", parse_assignment), .in_vectors = ASSIGNED},
    {FIXED("mod_assign", OP_MOD, "%=", parse_assignment), .in_vectors = ASSIGNED},
    {FIXED("and_assign", OP_AND, "&=", parse_assignment), .in_vectors = ASSIGNED},
    {FIXED("or_assign", OP_OR, "|=", parse_assignment), .in_vectors = ASSIGNED},
    {FIXED("xor_assign", OP_XOR, "^=", parse_assignment), .in_vectors = ASSIGNED},

    {FIXED("shl_assign", OP_SHL, "<<=", parse_assignment), .in_vectors = "3: i16e-8.i8"},
    {FIXED("shr_assign", OP_SHR, ">>=", parse_assignment), .in_vectors = "3: i16e-8.c3"},

    {FIXED("eq", OP_EQ, "==", parse_binary), .in_vectors = PAIR},
    {FIXED("ne", OP_NE, "!=", parse_binary), .in_vectors = PAIR},
    {FIXED("lt", OP_LT, "<", parse_binary), .examples = "i32e-16.f64",
     .in_vectors = PAIR WIDE_PAIRS DECIMAL_AND_DOUBLE},
    {FIXED("le", OP_LE, "<=", parse_binary), .in_vectors = PAIR},
    {FIXED("gt", OP_GT, ">", parse_binary), .in_vectors = PAIR},
    {FIXED("ge", OP_GE, ">=", parse_binary), .in_vectors = PAIR MIXED_PAIRS},
    {FIXED("cmp", OP_CMP, "", parse_binary), .examples = "u8e0.u8e128", .in_vectors = PAIR},

    {FIXED("pos", OP_POS, "+", parse_unary), .in_vectors = SINGLES},
    {FIXED("neg", OP_NEG, "-", parse_unary), .examples = "i16e-8", .in_vectors = SINGLES},
    {FIXED("not", OP_NOT, "~", parse_unary), .in_vectors = SINGLES},
    {FIXED("lnot", OP_LNOT, "!", parse_unary), .in_vectors = SINGLES},
    {FIXED("sqrt", OP_SQRT, "", parse_unary), .examples = "u32e-16", .in_vectors = SINGLES},
    {FIXED("shl", OP_SHL, "<<", parse_shift), .examples = "i16e-8.i32", .in_vectors = SHIFTED},
    {FIXED("shr", OP_SHR, ">>", parse_shift), .examples = "i16e-8.c3", .in_vectors = SHIFTED},

    {FIXED("convert", OP_CONVERT, "", parse_convert), .converts = true, .examples = "i16e-4.f32 f32.i32e-31",
     .in_vectors = "{i32e-8,u8e-4,i64e-40,i128e-64,u128e-80,i16,i32e-2r10}.i32e-16 "
                   "u64e-20.u32e0 i16e-4.i64 u16e2.u64e-8 f32.i64e-32 f32.i32e-2r10 i32e-2r10.f64 u64e-32.f64 "
                   FLOAT_TYPES ".i32e-16 i32e-16." FLOAT_TYPES,
     .in_digests = "i16e-8.i32e-16 i32e-16.f32"},
    {FIXED_AS("fraction", OP_FRACTION, "", parse_fraction), .wordings = fraction_wordings,
     .is_advisory_case = is_advisory_fraction, .examples = "i32e-16.i32.i32 i32.i32",
     .in_vectors = "u8.u8 i16.u16 u64e-32.u32.u32"},
    {0},
};
// clang-format on
