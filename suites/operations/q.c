/* Q arithmetic: one format, under a rounding and an overflow profile. */
#include "suites/generate/corners.h"
#include "suites/generate/scaled.h"
#include "suites/name.h"
#include "suites/specification.h"

#include <stdio.h>

static const struct rule_wording wordings[] = {
    {RULE_VALUE, "the result is the exact one, rounded and made to fit as the suite's name says",
     "the profile in the suite's name", false},
    {0},
};

/* The last two parts of a name. */
static enum parse_status parse_profile(struct name *name, struct suite *suite) {
  const char *rounding_name = name->part[name->count - 2];
  const char *overflow_name = name->part[name->count - 1];
  int rounding = name_index(rounding_name, rounding_names, NAMED_ROUNDINGS);
  int overflow = name_index(overflow_name, overflow_names, OVERFLOWS);
  if (rounding < 0)
    return name_refuse(name,
                       "'%s' is not a rounding: trunc floor half-up half-away half-even faithful",
                       rounding_name);
  if (overflow < 0)
    return name_refuse(name, "'%s' is not an overflow profile: sat wrap undef", overflow_name);
  suite->op.is_q = true;
  suite->op.rounding = (enum rounding)rounding;
  suite->op.overflow = (enum overflow)overflow;
  suite->accepts_next = rounding == ROUND_FAITHFUL; /* its answer is the floor */
  return PARSE_OK;
}

static enum parse_status parse_arithmetic(struct name *name, struct suite *suite, int arity) {
  struct type type;
  if (name->count != 5)
    return name_refuse(name, "the form is q.%s.TYPE.ROUNDING.OVERFLOW", name->part[1]);
  if (!name_fixed_operand(name, 2, false, &type)) return PARSE_REFUSED;
  if (!type_is_fixed(type))
    return name_refuse(name, "the type must be fixed-point, such as i32e-16");
  suite_of_one_type(suite, arity, type);
  return parse_profile(name, suite);
}

static enum parse_status parse_unary(struct name *name, struct suite *suite) {
  return parse_arithmetic(name, suite, 1);
}

static enum parse_status parse_binary(struct name *name, struct suite *suite) {
  return parse_arithmetic(name, suite, 2);
}

static enum parse_status parse_convert(struct name *name, struct suite *suite) {
  struct operation *op = &suite->op;
  if (name->count != 6) return name_refuse(name, "the form is q.convert.TO.FROM.ROUNDING.OVERFLOW");
  if (!name_fixed_operand(name, 2, true, &op->result)) return PARSE_REFUSED;
  if (type_is_float(op->result))
    return name_refuse(name, "a conversion to a float is fixed.convert");
  if (!name_fixed_operand(name, 3, false, &op->operand[0])) return PARSE_REFUSED;
  op->arity = 1;
  return parse_profile(name, suite);
}

/* Adds the suite's name under another profile, unless that is its own. Returns the new count. */
static int add_profile(const struct suite *suite, enum rounding rounding, enum overflow overflow,
                       char names[MOST_PROFILES][SUITE_NAME_SIZE], int count) {
  const struct operation *op = &suite->op;
  if (rounding == op->rounding && overflow == op->overflow) return count;
  size_t profile =
      strlen(rounding_names[op->rounding]) + strlen(".") + strlen(overflow_names[op->overflow]);
  int stem = (int)(strlen(suite->name) - profile);
  snprintf(names[count], SUITE_NAME_SIZE, "%.*s%s.%s", stem, suite->name, rounding_names[rounding],
           overflow_names[overflow]);
  return count + 1;
}

/* The asked overflow and rounding come first, and `faithful` last. A function that was promised no
 * overflow is never given any. */
static int other_profiles(const struct suite *suite, char names[MOST_PROFILES][SUITE_NAME_SIZE]) {
  static const enum rounding roundings[] = {ROUND_TRUNC, ROUND_FLOOR, ROUND_HALF_UP,
                                            ROUND_HALF_AWAY, ROUND_HALF_EVEN};
  enum { ROUNDINGS = sizeof roundings / sizeof *roundings };
  enum overflow asked = suite->op.overflow;
  const enum overflow overflows[OVERFLOWS] = {
      asked, asked == OVERFLOW_SAT ? OVERFLOW_WRAP : OVERFLOW_SAT, OVERFLOW_UNDEF};
  int tried = asked == OVERFLOW_UNDEF ? 1 : OVERFLOWS;
  int first = 0, count = 0;
  for (int i = 0; i < ROUNDINGS; i++)
    if (roundings[i] == suite->op.rounding) first = i;
  for (int i = 0; i < tried; i++)
    for (int turn = 0; turn < ROUNDINGS; turn++)
      count = add_profile(suite, roundings[(first + turn) % ROUNDINGS], overflows[i], names, count);
  for (int i = 0; i < tried; i++)
    count = add_profile(suite, ROUND_FAITHFUL, overflows[i], names, count);
  return count;
}

static void describe_profile(const struct suite *suite, char text[PROFILE_TEXT_SIZE]) {
  snprintf(text, PROFILE_TEXT_SIZE, "rounds as %s and overflows as %s",
           rounding_names[suite->op.rounding], overflow_names[suite->op.overflow]);
}

static const struct profiles profiles = {other_profiles, describe_profile};

// clang-format off
#define Q(word, code, operator) \
  .name = "q." word, .kind = "Q", .paper = "Q", .place = 50, .operand_names = {"a", "b"}, \
  .opcode = (code), .answer = q_answer, .judge = q_judge, .wordings = wordings, .profiles = &profiles, \
  .specify = q_specify, \
  .recipe = q_recipe, .corners = usual_corners, .screens = SCREENS_Q, .spelling = {operator, "", NULL, NULL}

/* The vectors cover each rounding, each overflow and each rep. */
#define EACH_ROUNDING "{trunc,floor,half-up,half-away,half-even,faithful}.sat "
#define EACH_OVERFLOW "i32e-16.trunc.{sat,wrap,undef} "
#define EACH_REP "{i8e-7,u8e-8,u16e-16,i32e-31,u32e-16,i64e-32,u64e-32,i32e-2r10}.half-even.sat "

const struct descriptor q_operations[] = {
    {Q("add", OP_ADD, "+"), .parse = parse_binary, .examples = "i32e-16.trunc.sat", .in_vectors = EACH_OVERFLOW},
    {Q("sub", OP_SUB, "-"), .parse = parse_binary, .in_vectors = EACH_OVERFLOW},
    {Q("mul", OP_MUL, "*"), .parse = parse_binary, .examples = "i32e-16.half-away.sat",
     .in_vectors = EACH_OVERFLOW EACH_REP "{i32e-16,i16e-15}." EACH_ROUNDING},
    {Q("div", OP_DIV, "/"), .parse = parse_binary, .examples = "i16e-15.floor.sat",
     .in_vectors = EACH_OVERFLOW EACH_REP "i32e-16." EACH_ROUNDING},
    {Q("sqrt", OP_SQRT, ""), .parse = parse_unary, .examples = "i32e-16.half-even.undef",
     .in_vectors = "i32e-16." EACH_ROUNDING},
    {Q("convert", OP_CONVERT, ""), .parse = parse_convert, .converts = true, .examples = "i32e-16.f32.floor.sat",
     .in_vectors = "i16e-15.f32." EACH_ROUNDING "i16e-8.i32e-16.{half-even.sat,floor.wrap,faithful.wrap,trunc.undef}"},
    {0},
};
// clang-format on
