/* VEX's arithmetic on integers, and on vectors of them. */
#include "formula/whole.h"
#include "runner/lift/operations.h"

/* Options. */
enum {
  SUBTRACTS = 1,
  ROUNDS = 2,
  SATURATES = 4,
  SIGNED = 8,
  TO_SIGNED = 16,
  GREATER = 32,
  OR_EQUAL = 64,
  DOWNWARD = 128,
  OPEN = 256
};

static bool is_signed(const struct use *u) { return is_signed_use(u) || option_of(u) & SIGNED; }
static term value_of(const struct use *u, int k) { return whole_of(u->x[k], is_signed(u)); }
static term clamped(const struct use *u, term whole, bool to_signed) {
  return whole_clamp(whole, type_integer(to_signed, u->width));
}
static term wrapped(const struct use *u, term whole) { return term_resize(whole, u->width, true); }

static term sum(const struct use *u) { return term_add(u->x[0], u->x[1]); }
static term difference(const struct use *u) { return term_subtract(u->x[0], u->x[1]); }
static term both(const struct use *u) { return term_and(u->x[0], u->x[1]); }
static term either(const struct use *u) { return term_or(u->x[0], u->x[1]); }
static term differing(const struct use *u) { return term_xor(u->x[0], u->x[1]); }
static term inverse(const struct use *u) { return term_not(u->x[0]); }
static term magnitude(const struct use *u) { return term_magnitude(u->x[0]); }
static term resized(const struct use *u) { return term_resize(u->x[0], u->width, is_signed(u)); }

static term exact_sum(const struct use *u) {
  return (option_of(u) & SUBTRACTS ? whole_subtract : whole_add)(value_of(u, 0), value_of(u, 1));
}
static term clamped_sum(const struct use *u) { return clamped(u, exact_sum(u), is_signed(u)); }

static term halved_sum(const struct use *u) {
  return wrapped(
      u, whole_scale(whole_add(exact_sum(u), whole_of_int(option_of(u) & ROUNDS ? 1 : 0)), -1));
}

/* The second operand has the sign of the result, and the first the other. */
static term mixed_sum(const struct use *u) {
  bool to_signed = option_of(u) & TO_SIGNED;
  return clamped(u, whole_add(whole_of(u->x[0], !to_signed), whole_of(u->x[1], to_signed)),
                 to_signed);
}

static term pair_sum(const struct use *u) {
  int half = u->width / 2;
  return term_add(term_resize(lane_of(u->x[0], half, 0), u->width, is_signed(u)),
                  term_resize(lane_of(u->x[0], half, 1), u->width, is_signed(u)));
}

static term low_product(const struct use *u) { return term_multiply(u->x[0], u->x[1]); }

/* Of the low `width` bits of each. */
static term product_of(term a, term b, int width, bool are_signed) {
  return term_multiply(term_resize(term_extract(a, 0, width), 2 * width, are_signed),
                       term_resize(term_extract(b, 0, width), 2 * width, are_signed));
}
static term wide_product(const struct use *u) {
  return product_of(u->x[0], u->x[1], u->width / 2, is_signed(u));
}
static term high_product(const struct use *u) {
  return lane_of(product_of(u->x[0], u->x[1], u->width, is_signed(u)), u->width, 1);
}

/* As wide as an operand, or twice that. */
static term doubled_product(const struct use *u) {
  int dropped = 2 * u->x[0]->width - u->width;
  term product = whole_scale(whole_multiply(value_of(u, 0), value_of(u, 1)), 1);
  if (option_of(u) & ROUNDS)
    product = whole_add(product, whole_scale(whole_of_int(1), dropped - 1));
  return clamped(u, whole_scale(product, -dropped), true);
}

/* Of the first operand's unsigned bytes and the second's signed ones. */
static term byte_products(const struct use *u) {
  term product[2];
  for (int i = 0; i < 2; i++)
    product[i] = whole_multiply(whole_of(lane_of(u->x[0], 8, i), false),
                                whole_of(lane_of(u->x[1], 8, i), true));
  return clamped(u, whole_add(product[0], product[1]), true);
}

static term word_products(const struct use *u) {
  term result = NULL;
  for (int i = 0; i < u->width / 16; i += 2) {
    term product[2];
    for (int k = 0; k < 2; k++)
      product[k] = product_of(lane_of(u->x[0], 16, i + k), lane_of(u->x[1], 16, i + k), 16, true);
    result = above(term_add(product[0], product[1]), result);
  }
  return result;
}

/* Arm gives 0 for a divisor of 0, as a term does. */
static term quotient(const struct use *u) {
  return term_quotient(u->x[0], u->x[1], option_of(u) & SIGNED);
}

/* x86's division, with the remainder above the quotient. VEX widens the operands of 8 and 16 bits,
 * so the mnemonic's last letter tells what the quotient must fit. */
static term quotient_and_remainder(const struct use *u) {
  static const char sizes[] = "bwlq";
  const char *size = strchr(sizes, u->mnemonic[strlen(u->mnemonic) - 1]);
  if (u->family != FAMILY_X86 || !size) return NULL;
  bool is_signed = option_of(u) & SIGNED;
  term a = whole_of(u->x[0], is_signed), b = whole_of(u->x[1], is_signed),
       whole = whole_quotient(a, b);
  *u->traps = term_or(whole_is_zero(b),
                      term_not(whole_fits(whole, type_integer(is_signed, 8 << (size - sizes)))));
  return term_concat(term_resize(whole_remainder(a, b), u->width / 2, true),
                     term_resize(whole, u->width / 2, true));
}

static term equal(const struct use *u) { return mask_of(term_equal(u->x[0], u->x[1]), u->width); }
static term unequal(const struct use *u) {
  return mask_of(term_not(term_equal(u->x[0], u->x[1] ? u->x[1] : term_of_int(u->x[0]->width, 0))),
                 u->width);
}
static term is_in_order(const struct use *u) {
  bool greater = option_of(u) & GREATER;
  return (option_of(u) & OR_EQUAL ? term_at_most : term_less)(u->x[greater], u->x[!greater],
                                                              is_signed(u));
}
static term in_order(const struct use *u) { return mask_of(is_in_order(u), u->width); }
static term extreme(const struct use *u) { return term_select(is_in_order(u), u->x[0], u->x[1]); }

static term shifted(const struct use *u) {
  return term_shift((enum term_kind)option_of(u), u->x[0], term_resize(u->x[1], u->width, false));
}

static term shift_right(term whole, term count, bool rounds) {
  int width = (whole->width > count->width ? whole->width : count->width) + 2;
  term doubled = whole_scale(whole, 1);
  term halves = term_shift(TERM_SHIFT_SIGNED, term_resize(doubled, width, true),
                           term_resize(count, width, false));
  return whole_scale(whole_add(whole_of(halves, true), whole_of_int(rounds)), -1);
}

/* A count of the width or more has the same effect as the width. */
static term shift_left(term whole, term count, int width) {
  term exponent = whole_of(count, false), most = whole_of_int(width);
  return whole_shift_left(whole, whole_select(whole_less(exponent, most), exponent, most), width);
}

/* Arm's shift: the count's low byte is signed, and a negative one shifts to the right. */
static term shifted_either_way(const struct use *u) {
  term count = term_extract(u->x[1], 0, 8), x = value_of(u, 0);
  if (option_of(u) & DOWNWARD) count = term_negate(count);
  term left = option_of(u) & SATURATES
                  ? clamped(u, shift_left(x, count, u->width), is_signed(u))
                  : term_shift(TERM_SHIFT_LEFT, u->x[0], term_resize(count, u->width, false));
  return term_select(term_sign(count),
                     wrapped(u, shift_right(x, term_negate(count), option_of(u) & ROUNDS)), left);
}

static term clamped_shift(const struct use *u) {
  return clamped(u, shift_left(value_of(u, 0), u->x[1], u->width), option_of(u) & TO_SIGNED);
}

static term narrowed(const struct use *u) {
  term x = u->x[1] ? shift_right(value_of(u, 0), u->x[1], option_of(u) & ROUNDS) : value_of(u, 0);
  return clamped(u, x, u->operation->is_signed[1]);
}

/* The high half of the result only feeds the flag QC, which no accepted instruction
 * reads. */
static term beside_flag(const struct use *u, term (*compute)(const struct use *)) {
  int lane_width = number_of(u, 0), lanes = u->x[0]->width / lane_width;
  struct use lane = *u;
  lane.width = u->width / 2 / lanes;
  term result = NULL;
  for (int i = 0; i < lanes; i++) {
    lane.x[0] = lane_of(u->x[0], lane_width, i);
    if (u->x[1]->width == u->x[0]->width) lane.x[1] = lane_of(u->x[1], lane_width, i);
    result = above(compute(&lane), result);
  }
  return term_concat(term_unknown(u->width / 2), result);
}
static term shifted_beside_flag(const struct use *u) { return beside_flag(u, shifted_either_way); }
static term narrowed_beside_flag(const struct use *u) { return beside_flag(u, narrowed); }

static term zeros(const struct use *u) {
  bool is_open = option_of(u) & OPEN && u->family == FAMILY_X86;
  return term_count_zeros(u->x[0], option_of(u) & DOWNWARD,
                          is_open ? term_unknown(u->width) : term_of_int(u->width, u->width));
}

static term sign_copies(const struct use *u) {
  term changes = term_xor(u->x[0], term_resize(term_sign(u->x[0]), u->width, true));
  return term_add(term_count_zeros(changes, false, term_of_int(u->width, u->width)),
                  term_of_int(u->width, -1));
}

static term ones(const struct use *u) { return term_count_ones(u->x[0]); }

// clang-format off
const struct meaning integer_meanings[] = {
  {"Add#?(x#)", sum, 2, WAY_LANES, 0},
  {"Sub#?(x#)", difference, 2, WAY_LANES, 0},
  {"And?(V)#", both, 2, WAY_WHOLE, 0},
  {"Or?(V)#", either, 2, WAY_WHOLE, 0},
  {"Xor?(V)#", differing, 2, WAY_WHOLE, 0},
  {"Not?(V)#", inverse, 1, WAY_WHOLE, 0},
  {"Abs#x#", magnitude, 1, WAY_LANES, 0},
  {"@(?(V)#to?(V)#|Reinterp*)", resized, 1, WAY_WHOLE, 0},
  {"@(Widen|NarrowUn)#to#x#", resized, 1, WAY_LANES, 0},
  {"NarrowBin#to#x#", resized, 2, WAY_JOINED, 0},
  {"QAdd#?(x#)", clamped_sum, 2, WAY_LANES, 0},
  {"QSub#?(x#)", clamped_sum, 2, WAY_LANES, SUBTRACTS},
  {"HAdd#x#", halved_sum, 2, WAY_LANES, 0},
  {"HSub#x#", halved_sum, 2, WAY_LANES, SUBTRACTS},
  {"Avg#x#", halved_sum, 2, WAY_LANES, ROUNDS},
  {"QAddExtUSsatSS#x#", mixed_sum, 2, WAY_LANES, TO_SIGNED},
  {"QAddExtSUsatUU#x#", mixed_sum, 2, WAY_LANES, 0},
  {"PwAddL#x#", pair_sum, 1, WAY_PAIRS, 0},
  {"Mul#?(x#)", low_product, 2, WAY_LANES, 0},
  {"@(MullU#|Mull#x#)", wide_product, 2, WAY_LANES, 0},
  {"MullS#", wide_product, 2, WAY_LANES, SIGNED},
  {"MullEven#x#", wide_product, 2, WAY_PAIRS, 0},
  {"MulHi#x#", high_product, 2, WAY_LANES, 0},
  {"QDMul@(l|Hi)#x#", doubled_product, 2, WAY_LANES, 0},
  {"QRDMulHi#x#", doubled_product, 2, WAY_LANES, ROUNDS},
  {"PwExtUSMulQAdd#x#", byte_products, 2, WAY_PAIRS, 0},
  {"amd#g_calculate_mmx_pmaddwd", word_products, 2, WAY_WHOLE, 0},
  {"DivU#", quotient, 2, WAY_WHOLE, 0},
  {"DivS#", quotient, 2, WAY_WHOLE, SIGNED},
  {"DivModU#to#", quotient_and_remainder, 2, WAY_WHOLE, 0},
  {"DivModS#to#", quotient_and_remainder, 2, WAY_WHOLE, SIGNED},
  {"CmpEQ#?(x#)", equal, 2, WAY_LANES, 0},
  {"?(Exp)CmpNE#", unequal, 2, WAY_LANES, 0},
  {"CmpNEZ#?(x#)", unequal, 1, WAY_LANES, 0},
  {"CmpLT#", in_order, 2, WAY_LANES, 0},
  {"CmpLE#", in_order, 2, WAY_LANES, OR_EQUAL},
  {"CmpGT#x#", in_order, 2, WAY_LANES, GREATER},
  {"Min#x#", extreme, 2, WAY_LANES, 0},
  {"Max#x#", extreme, 2, WAY_LANES, GREATER},
  {"Shl@(#|V#|N#x#)", shifted, 2, WAY_LANES, TERM_SHIFT_LEFT},
  {"Shr@(#|V#|N#x#)", shifted, 2, WAY_LANES, TERM_SHIFT_RIGHT},
  {"Sar@(#|V#|N#x#)", shifted, 2, WAY_LANES, TERM_SHIFT_SIGNED},
  {"@(Sh|Shl)#x#", shifted_either_way, 2, WAY_LANES, 0},
  {"Sal#x#", shifted_either_way, 2, WAY_LANES, SIGNED},
  {"Shr#x#", shifted_either_way, 2, WAY_LANES, DOWNWARD},
  {"Sar#x#", shifted_either_way, 2, WAY_LANES, DOWNWARD | SIGNED},
  {"Rsh#x#", shifted_either_way, 2, WAY_LANES, ROUNDS},
  {"QShl#x#", shifted_either_way, 2, WAY_LANES, SATURATES},
  {"QSal#x#", shifted_either_way, 2, WAY_LANES, SATURATES | SIGNED},
  {"QandUQsh#x#", shifted_beside_flag, 2, WAY_WHOLE, SATURATES},
  {"QandSQsh#x#", shifted_beside_flag, 2, WAY_WHOLE, SATURATES | SIGNED},
  {"QandUQRsh#x#", shifted_beside_flag, 2, WAY_WHOLE, SATURATES | ROUNDS},
  {"QandSQRsh#x#", shifted_beside_flag, 2, WAY_WHOLE, SATURATES | ROUNDS | SIGNED},
  {"QShlNsatUU#x#", clamped_shift, 2, WAY_LANES, 0},
  {"QShlNsatSU#x#", clamped_shift, 2, WAY_LANES, SIGNED},
  {"QShlNsatSS#x#", clamped_shift, 2, WAY_LANES, SIGNED | TO_SIGNED},
  {"QNarrowUn#to#x#", narrowed, 1, WAY_LANES, 0},
  {"QNarrowBin#to#x#", narrowed, 2, WAY_JOINED, 0},
  {"QandQS[ah]rNnarrow#to#x#", narrowed_beside_flag, 2, WAY_WHOLE, 0},
  {"QandQRS[ah]rNnarrow#to#x#", narrowed_beside_flag, 2, WAY_WHOLE, ROUNDS},
  {"Clz#", zeros, 1, WAY_LANES, OPEN},
  {"Ctz#", zeros, 1, WAY_LANES, OPEN | DOWNWARD},
  {"Clz@(Nat#|#x#)", zeros, 1, WAY_LANES, 0},
  {"CtzNat#", zeros, 1, WAY_LANES, DOWNWARD},
  {"Cls#x#", sign_copies, 1, WAY_LANES, 0},
  {"@(PopCount#|Cnt#x#)", ones, 1, WAY_LANES, 0},
  {0}};
// clang-format on
