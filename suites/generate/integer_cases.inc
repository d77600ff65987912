/* The families of integer_cases.h in one size of WORD. */
#define IS_LONG(width) (sizeof(WORD) > sizeof(uint64_t) && (width) > 64)
#define FORMAT struct OWN(format)

/* What the families need to know of an integer type, worked out before any loop. */
FORMAT {
  uint64_t width, carrier_width, is_signed;
  WORD all, sign, least, most;
};

DRAWER FORMAT OWN(format_of)(struct type type) {
  const int word_bits = 8 * sizeof(WORD);
  uint64_t is_signed = type_is_signed(type);
  WORD all = (WORD)-1 >> ((word_bits - type.width) & (word_bits - 1)), sign = all ^ all >> 1;
  return (FORMAT){.width = (uint64_t)type.width,
                  .carrier_width = 8 * type_size(type),
                  .is_signed = is_signed,
                  .all = all,
                  .sign = sign,
                  .least = sign & -(WORD)is_signed,
                  .most = all >> is_signed};
}

/* Conditions are 1 or 0. */
DRAWER WORD OWN(only_if)(uint64_t condition, WORD value) { return value & -(WORD)condition; }

DRAWER WORD OWN(either)(uint64_t first, WORD x, WORD y) { return y ^ OWN(only_if)(first, x ^ y); }

DRAWER WORD OWN(negate_if)(uint64_t negate, WORD value) { return (value ^ -(WORD)negate) + negate; }

DRAWER WORD OWN(extended)(FORMAT type, WORD value) { return (value ^ type.least) - type.least; }

/* A magnitude of exactly `length` bits. It takes a second word only if it needs one. */
DRAWER WORD OWN(magnitude)(struct draw *d, FORMAT type, uint64_t length) {
  uint64_t high = shaped_word(d);
  if (!IS_LONG(type.width)) return leading_bits(high, length);
  struct draw further = *d;
  u128 both = (u128)(high | TOP_BIT) << 64 | shaped_word(&further);
  d->state += (further.state - d->state) & mask_if(is_below(64, length));
  return OWN(only_if)(is_below(0, length), (WORD)(both >> (-length & 127)));
}

/* Negated, an unsigned value lies near the top of its range; so does a signed one with its top bit
 * flipped. */
DRAWER WORD OWN(any_integer)(struct draw *d, FORMAT type) {
  enum { FLIP_AT = SHAPE_BITS, NEGATE_AT = FLIP_AT + 2, LENGTH_AT = 32 };
  uint64_t choices = draw_word(d);
  uint64_t flip = all_clear(choices, FLIP_AT, 2);
  uint64_t negating_bits = 7 >> 2 * type.is_signed; /* once in 8, or in 2 */
  uint64_t negate = all_clear(choices & negating_bits << NEGATE_AT, NEGATE_AT, 3);
  uint64_t length = choice_at(choices, LENGTH_AT, 32) * (type.width + 1 - type.is_signed) >> 32;
  WORD magnitude = IS_LONG(type.width) ? OWN(magnitude)(d, type, length)
                                       : leading_bits(shape(draw_word(d), choices), length);
  return (OWN(negate_if)(negate, magnitude) ^ OWN(only_if)(flip, type.sign)) & type.all;
}

DRAWER WORD OWN(bytes)(struct draw *d, FORMAT type) {
  u128 value = carrying_word(d);
  if (IS_LONG(type.width)) value = value << 64 | carrying_word(d);
  return (WORD)value & type.all;
}

/* A value whose digits of `size` bits are mostly extreme: what long multiplication and division
 * take their rare branches on. */
DRAWER WORD OWN(digits)(struct draw *d, FORMAT type, uint64_t size) {
  /* Each kind is a small number, plus the top bit for the four from FIRST_HALF, or else random. */
  const uint64_t small = 0x2222312201143222;
  enum { MOST_DIGITS = 4, KIND_BITS = 4, FIRST_HALF = 8, FIRST_RANDOM = 12, GROUP_AT = 2 };
  uint64_t kinds = draw_word(d);
  uint64_t random = draw_word(d);
  uint64_t dropped = -size & 63;
  WORD value = 0;
#pragma GCC unroll 4
  for (uint64_t i = 0; i < MOST_DIGITS; i++) {
    uint64_t kind = choice_at(kinds, 0, KIND_BITS);
    kinds >>= KIND_BITS;
    random = random * GOLDEN_RATIO + 1;
    uint64_t digit = (uint64_t)small_entry(small, kind);
    digit += all_clear(kind ^ FIRST_HALF, GROUP_AT, 2) << (size - 1);
    digit |= random >> dropped & mask_if(all_clear(kind ^ FIRST_RANDOM, GROUP_AT, 2));
    WORD longer = value << (size - 1) << 1 | (digit << dropped >> dropped);
    value = OWN(either)(is_below(i * size, type.width), longer, value);
  }
  return value;
}

DRAWER void OWN(sample_digits)(struct draw *d, FORMAT type, int arity, WORD x[2]) {
  enum { SHIFTED_AT = 8, NEGATE_AT = 10, CASES_PER_SIZE = 64 };
  uint64_t choices = draw_word(d);
  uint64_t half = type.carrier_width / 2;
  uint64_t size = half >> d->index / CASES_PER_SIZE % 2;
  uint64_t shifted = mask_if(choice_at(choices, SHIFTED_AT, 1));
  uint64_t shift = choices & shifted & (half - 1); /* division shifts it back */
#pragma GCC unroll 2
  for (int k = 0; k < arity; k++) {
    uint64_t negate = all_clear(choices, NEGATE_AT + 2 * k, 2) & type.is_signed;
    x[k] = OWN(negate_if)(negate, OWN(digits)(d, type, size) >> shift);
  }
}

DRAWER WORD OWN(offset)(struct draw *d) { return (WORD)(i128)draw_long_step(d); }

/* A result at which something changes: a limit, zero, or the middle of the range. */
DRAWER WORD OWN(border)(struct draw *d, FORMAT type) {
  uint64_t choice = draw_choice(d, 4), is_odd = choice & 1;
  WORD limit = OWN(either)(is_odd, type.least, type.most);
  WORD inner = OWN(only_if)(is_odd, type.sign - 1);
  return OWN(either)(choice >> 1, inner, limit) + OWN(offset)(d);
}

/* Factors whose product lies at a limit, or wraps round to one. */
DRAWER void OWN(solve_product)(struct draw *d, FORMAT type, WORD x[2]) {
  const uint64_t wraps = 0x3333333333337654;
  enum { SWAP_AT = 0, NEGATE_A_AT = 1, NEGATE_B_AT = 2, CHOICE_BITS = 3 };
  uint64_t length = 1 + draw_choice(d, type.width - type.is_signed);
  WORD a = OWN(magnitude)(d, type, length);
  uint64_t at_signed_limit = type.is_signed & draw_choice(d, 2);
  WORD b = (type.all >> at_signed_limit) / a;
  b *= (uint64_t)small_entry(wraps, draw_choice(d, 16));
  b += draw_choice(d, 2); /* the last factor that fits, or the first that does not */
  b += OWN(offset)(d);
  uint64_t choices = draw_choice(d, 1 << CHOICE_BITS);
  a = OWN(negate_if)(type.is_signed & choice_at(choices, NEGATE_A_AT, 1), a);
  b = OWN(negate_if)(type.is_signed & choice_at(choices, NEGATE_B_AT, 1), b);
  x[0] = OWN(either)(choice_at(choices, SWAP_AT, 1), b, a);
  x[1] = a ^ b ^ x[0];
}

/* A dividend on or beside a multiple of the divisor, or halfway to the next. */
DRAWER void OWN(solve_quotient)(struct draw *d, FORMAT type, WORD x[2]) {
  enum { NEGATE_A_AT = 0, NEGATE_B_AT = 1, HALFWAY_AT = 2, CHOICE_BITS = 4 };
  uint64_t digits = type.width - type.is_signed;
  uint64_t divisor_length = 1 + draw_choice(d, digits);
  WORD b = OWN(magnitude)(d, type, divisor_length);
  uint64_t quotient_length = draw_choice(d, digits - divisor_length + 2);
  WORD a = b * OWN(magnitude)(d, type, quotient_length);
  a += OWN(offset)(d);
  uint64_t choices = draw_choice(d, 1 << CHOICE_BITS);
  a += OWN(only_if)(all_clear(~choices, HALFWAY_AT, 2), b / 2);
  x[0] = OWN(negate_if)(type.is_signed & choice_at(choices, NEGATE_A_AT, 1), a);
  x[1] = OWN(negate_if)(type.is_signed & choice_at(choices, NEGATE_B_AT, 1), b);
}

/* Beside a value of the target, or that but for one stray bit. */
DRAWER WORD OWN(beside)(struct draw *d, FORMAT from, FORMAT to, WORD target) {
  WORD value = OWN(extended)(to, target & to.all) + OWN(offset)(d);
  uint64_t is_clean = draw_choice(d, 2);
  struct draw further = *d;
  WORD stray = (WORD)(is_clean ^ 1) << draw_choice(&further, from.width);
  if (!is_clean) *d = further;
  return value ^ stray;
}

/* At a limit of the target, or anywhere inside it. Vector lanes draw both, and keep one. */
DRAWER WORD OWN(solve_cast)(struct draw *d, FORMAT from, FORMAT to) {
  uint64_t is_at_border = draw_choice(d, 2);
  if (sizeof(WORD) > sizeof(uint64_t))
    return OWN(beside)(d, from, to, is_at_border ? OWN(border)(d, to) : OWN(any_integer)(d, to));
  struct draw other = *d;
  WORD at_border = OWN(beside)(&other, from, to, OWN(border)(&other, to));
  WORD inside = OWN(beside)(d, from, to, OWN(any_integer)(d, to));
  if (is_at_border) *d = other;
  return OWN(either)(is_at_border, at_border, inside);
}

/* Operands whose sum, or whose difference, is at a border. */
DRAWER void OWN(solve_sum)(struct draw *d, FORMAT type, uint64_t subtract, WORD x[2]) {
  x[0] = OWN(any_integer)(d, type);
  x[1] = OWN(negate_if)(subtract, OWN(border)(d, type) - x[0]);
}

DRAWER void OWN(sample_limits)(struct draw *d, enum opcode opcode, FORMAT type, FORMAT result,
                               WORD x[2]) {
  switch (opcode) {
  case OP_CONVERT: x[0] = OWN(solve_cast)(d, type, result); break;
  case OP_MUL: OWN(solve_product)(d, type, x); break;
  case OP_DIV: OWN(solve_quotient)(d, type, x); break;
  case OP_MIDPOINT: OWN(solve_sum)(d, type, draw_choice(d, 2), x); break;
  default: OWN(solve_sum)(d, type, opcode == OP_SUB, x);
  }
}

/* One case of a family, for an operation whose operands have one type. */
DRAWER void OWN(sample)(struct draw *d, enum integer_family family, enum opcode opcode, FORMAT type,
                        FORMAT result, WORD x[2]) {
  int arity = opcode == OP_CONVERT ? 1 : 2;
  x[0] = x[1] = 0;
  if (family == FAMILY_LIMITS) OWN(sample_limits)(d, opcode, type, result, x);
  if (family == FAMILY_DIGITS) OWN(sample_digits)(d, type, arity, x);
#pragma GCC unroll 2
  for (int k = 0; k < arity; k++) {
    if (family == FAMILY_CARRIES) x[k] = OWN(bytes)(d, type);
    if (family == FAMILY_LENGTHS) x[k] = OWN(any_integer)(d, type);
    x[k] &= type.all;
  }
}

#undef FORMAT
#undef IS_LONG
#undef OWN
#undef WORD
