/* VEX's operations on floats. It has one operation where machines, or instructions, differ in the
 * corners, so some of these ask for the machine or the mnemonic. */
#include "formula/store.h"
#include "runner/lift/operations.h"

/* VEX's rounding modes, and what its comparison gives. */
enum { MODE_EVEN, MODE_DOWNWARD, MODE_UPWARD, MODE_TO_ZERO, MODE_AWAY, VEX_MODES };
enum { IS_GREATER = 0, IS_LESS = 1, IS_EQUAL = 0x40, IS_UNORDERED = 0x45 };
/* Options. */
enum { SUBTRACTS = 1, GREATER = 2, LESS = 4, EQUAL = 8, UNORDERED = 16, TRUNCATES = 32 };

static struct type format_for(int width) {
  return float_format(width, width == 16 ? 11 : width == 32 ? 24 : 53);
}
static struct type format_of(term x) { return format_for(x->width); }
static bool rounds_to_nearest(const struct use *u) {
  return !u->rounding || term_is_zero(u->rounding);
}
static term is_nan(term x) { return term_float_is_nan(format_of(x), x); }
static term is_less(term x, term y) { return term_float_less(format_of(x), x, y); }
static term negated(term x) { return term_float(TERM_FLOAT_NEGATE, format_of(x), x, NULL, NULL); }

static term quieted(term x) {
  return term_with_bits(x, format_of(x).precision - 2, term_truth(true));
}

/* VEX widens floats to compare or convert them. This is x as a float if it is such a one, or null.
 */
static term as_narrow(term x) {
  if (x->kind == TERM_FLOAT_CONVERT && x->width == 64 && x->operand[0]->width == 32)
    return x->operand[0];
  if (!term_is_constant(x) || x->width != 64) return NULL;
  term narrow = term_float_convert(format_for(32), format_of(x), x);
  return term_float_convert(format_of(x), format_for(32), narrow) == x ? narrow : NULL;
}

/* A term takes a product with 1 for the other factor, but a machine makes a NaN quiet. */
static term arithmetic(const struct use *u) {
  if (!rounds_to_nearest(u)) return NULL;
  term result =
      term_float((enum term_kind)option_of(u), format_of(u->x[0]), u->x[0], u->x[1], NULL);
  bool is_operand = u->x[1] && (result == u->x[0] || result == u->x[1]);
  return is_operand ? term_select(is_nan(result), quieted(result), result) : result;
}

/* VEX has -(x * y - z) for vfnmadd's -(x * y) + z, which is the wrong zero. So its negations are
 * passed over there, and the mnemonic gives the signs. */
static bool negates_product(const struct use *u) { return text_starts(u->mnemonic, "vfnm"); }
static term opposite(const struct use *u) {
  return negates_product(u) ? u->x[0] : negated(u->x[0]);
}

/* VEX takes AArch64's fmsub for a product less the addend, which is the other way round. */
static term fused(const struct use *u) {
  bool takes_product_away = negates_product(u) || text_equal(u->mnemonic, "fmsub");
  bool subtracts =
      takes_product_away ? text_starts(u->mnemonic, "vfnmsub") : option_of(u) & SUBTRACTS;
  term factor = takes_product_away ? negated(u->x[0]) : u->x[0],
       addend = subtracts ? negated(u->x[2]) : u->x[2];
  return rounds_to_nearest(u)
             ? term_float(TERM_FLOAT_FUSED, format_of(addend), factor, u->x[1], addend)
             : NULL;
}

static term to_nearest(const struct use *u, struct type to, term x) {
  return rounds_to_nearest(u) ? term_float_convert(to, format_of(x), x) : NULL;
}
static term converted(const struct use *u) { return to_nearest(u, format_for(u->width), u->x[0]); }

/* VEX takes cvtsi2ss through a double, which would round twice. */
static term from_integer(const struct use *u) {
  term whole = term_resize(u->x[0], u->x[0]->width + 1, is_signed_use(u));
  if (!strstr(u->mnemonic, "cvtsi2ss") || u->width == 32)
    return rounds_to_nearest(u) ? term_float_from_signed(format_for(u->width), whole) : NULL;
  return to_nearest(u, format_for(u->width), term_float_from_signed(format_for(32), whole));
}

/* What was made from an integer is no NaN, so its trip through a double changes nothing. */
static term narrowed(const struct use *u) {
  term narrow = u->width == 32 ? as_narrow(u->x[0]) : NULL;
  return narrow && narrow->kind == TERM_FLOAT_FROM_SIGNED ? narrow : converted(u);
}

/* VEX has no ties away from zero for the instructions that ask for them. Null for an unknown mode.
 */
static term integral(const struct use *u, term x) {
  static const enum integral ways[VEX_MODES] = {INTEGRAL_EVEN, INTEGRAL_DOWN, INTEGRAL_UP,
                                                INTEGRAL_ZERO, INTEGRAL_AWAY};
  if (!u->rounding || !term_is_constant(u->rounding) || term_word(u->rounding) >= VEX_MODES)
    return NULL;
  bool goes_away = text_starts(u->mnemonic, "fcvta") || text_starts(u->mnemonic, "frinta");
  return term_float_integral(format_of(x), x,
                             goes_away ? INTEGRAL_AWAY : ways[term_word(u->rounding)]);
}
static term rounded(const struct use *u) { return integral(u, u->x[0]); }

/* For a value that does not fit, x86 gives the least integer. Arm gives the nearest, or 0 for a
 * NaN. */
static term to_integer(const struct use *u) {
  term x = as_narrow(u->x[0]) ? as_narrow(u->x[0]) : u->x[0], fits;
  bool truncates = option_of(u) & TRUNCATES || u->rounding == term_of_int(32, MODE_TO_ZERO);
  term whole = truncates ? x : integral(u, x);
  if (!whole) return NULL;
  struct type to = type_integer(u->operation->is_signed[1], u->width);
  term result = term_float_to_integer(format_of(x), whole, to, &fits);
  term least = term_concat(term_truth(type_is_signed(to)), term_of_int(u->width - 1, 0));
  if (u->family == FAMILY_X86) return term_select(fits, result, least);
  term limit = term_select(is_less(x, term_of_int(x->width, 0)), least, term_not(least));
  return term_select(fits, result, term_select(is_nan(x), term_of_int(u->width, 0), limit));
}

static term is_related(term a, term b, int relations) {
  if (as_narrow(a) && as_narrow(b)) return is_related(as_narrow(a), as_narrow(b), relations);
  term holds = term_truth(false);
  if (relations & LESS) holds = term_or(holds, is_less(a, b));
  if (relations & GREATER) holds = term_or(holds, is_less(b, a));
  if (relations & EQUAL) holds = term_or(holds, term_float_equal(format_of(a), a, b));
  return relations & UNORDERED ? term_or(is_nan(a), is_nan(b)) : holds;
}
static term related(const struct use *u) {
  return mask_of(is_related(u->x[0], u->x[1], option_of(u)), u->width);
}

static term compared(const struct use *u) {
  static const int outcomes[][2] = {{EQUAL, IS_EQUAL}, {LESS, IS_LESS}, {GREATER, IS_GREATER}};
  term result = term_of_int(u->width, IS_UNORDERED);
  for (size_t i = 0; i < sizeof outcomes / sizeof *outcomes; i++)
    result = term_select(is_related(u->x[0], u->x[1], outcomes[i][0]),
                         term_of_int(u->width, outcomes[i][1]), result);
  return result;
}

/* Arm orders the zeros by their signs. A NaN wins, but under fminnm and fmaxnm a quiet one loses to
 * a number. */
static term extreme_on_arm(const struct use *u, term a_wins) {
  term a = u->x[0], b = u->x[1],
       of_equals = option_of(u) & GREATER ? term_and(a, b) : term_or(a, b);
  term number = term_select(is_related(a, b, EQUAL), of_equals, term_select(a_wins, a, b));
  term some_nan = term_or(term_of_bits(u->width, float_nan(format_of(a))), term_unknown(u->width));
  term result = term_select(is_related(a, b, UNORDERED), some_nan, number);
  for (int k = 0; k < 2 && strstr(u->mnemonic, "nm"); k++) {
    term loses = term_and(is_nan(u->x[k]), term_extract(u->x[k], format_of(a).precision - 2, 1));
    result = term_select(term_and(loses, term_not(is_nan(u->x[!k]))), u->x[!k], result);
  }
  return result;
}

static term extreme(const struct use *u) {
  term a_wins = is_related(u->x[0], u->x[1], option_of(u));
  return u->family == FAMILY_X86 ? term_select(a_wins, u->x[0], u->x[1])
                                 : extreme_on_arm(u, a_wins);
}

// clang-format off
#define EACH_LANE "@(F#|#Fx#)"
const struct meaning float_meanings[] = {
  {"Add" EACH_LANE, arithmetic, 2, WAY_LANES, TERM_FLOAT_ADD},
  {"Sub" EACH_LANE, arithmetic, 2, WAY_LANES, TERM_FLOAT_SUBTRACT},
  {"Mul" EACH_LANE, arithmetic, 2, WAY_LANES, TERM_FLOAT_MULTIPLY},
  {"Div" EACH_LANE, arithmetic, 2, WAY_LANES, TERM_FLOAT_DIVIDE},
  {"Sqrt" EACH_LANE, arithmetic, 1, WAY_LANES, TERM_FLOAT_ROOT},
  {"Abs" EACH_LANE, arithmetic, 1, WAY_LANES, TERM_FLOAT_MAGNITUDE},
  {"Neg" EACH_LANE, opposite, 1, WAY_LANES, 0},
  {"Add#F#x#", arithmetic, 2, WAY_LOWEST, TERM_FLOAT_ADD},
  {"Sub#F#x#", arithmetic, 2, WAY_LOWEST, TERM_FLOAT_SUBTRACT},
  {"Mul#F#x#", arithmetic, 2, WAY_LOWEST, TERM_FLOAT_MULTIPLY},
  {"Div#F#x#", arithmetic, 2, WAY_LOWEST, TERM_FLOAT_DIVIDE},
  {"Sqrt#F#x#", arithmetic, 1, WAY_LOWEST, TERM_FLOAT_ROOT},
  {"MAddF#", fused, 3, WAY_LANES, 0},
  {"MSubF#", fused, 3, WAY_LANES, SUBTRACTS},
  {"Min#Fx#", extreme, 2, WAY_LANES, LESS},
  {"Max#Fx#", extreme, 2, WAY_LANES, GREATER},
  {"Min#F#x#", extreme, 2, WAY_LOWEST, LESS},
  {"Max#F#x#", extreme, 2, WAY_LOWEST, GREATER},
  {"CmpF#", compared, 2, WAY_WHOLE, 0},
  {"CmpEQ#Fx#", related, 2, WAY_LANES, EQUAL},
  {"CmpLT#Fx#", related, 2, WAY_LANES, LESS},
  {"CmpLE#Fx#", related, 2, WAY_LANES, LESS | EQUAL},
  {"CmpUN#Fx#", related, 2, WAY_LANES, UNORDERED},
  {"CmpEQ#F#x#", related, 2, WAY_LOWEST, EQUAL},
  {"CmpLT#F#x#", related, 2, WAY_LOWEST, LESS},
  {"CmpLE#F#x#", related, 2, WAY_LOWEST, LESS | EQUAL},
  {"CmpUN#F#x#", related, 2, WAY_LOWEST, UNORDERED},
  {"F#toF#?(x#)", narrowed, 1, WAY_LANES, 0},
  {"I#toF#?(x#)", from_integer, 1, WAY_LANES, 0},
  {"F#toI#?(x#)", to_integer, 1, WAY_LANES, 0},
  {"F#toI#x#_RZ", to_integer, 1, WAY_LANES, TRUNCATES},
  {"RoundF#toInt", rounded, 1, WAY_LANES, 0},
  {0}};
// clang-format on
