#include "suites/generate/corners.h"

static size_t float_corners(struct type type, bits values[MOST_CORNERS]) {
  bits minus = sign_bit(type);
  bits least_normal = (bits)1 << (type.precision - 1);
  bits one = float_one(type);
  bits infinity = float_infinity(type);
  bits most = infinity - 1;
  const bits corners[] = {minus | infinity, minus | most, minus | one, minus | least_normal,
                          minus | 1,        minus,        0,           1,
                          least_normal,     one,          most,        infinity,
                          float_nan(type)};
  memcpy(values, corners, sizeof corners);
  return sizeof corners / sizeof *corners;
}

static size_t integer_corners(struct type type, bits values[MOST_CORNERS]) {
  bits half = sign_bit(type);
  bits ones = low_bits(type.width);
  const bits corners[] = {0, 1, 2, half - 2, half - 1, half, half + 1, ones - 1, ones};
  for (size_t i = 0; i < sizeof corners / sizeof *corners; i++) values[i] = corners[i] & ones;
  return sizeof corners / sizeof *corners;
}

/* Three operands cross to many cases. */
static size_t fewest_corners(struct type type, bits values[MOST_CORNERS]) {
  const bits corners[] = {1, sign_bit(type) - 1, sign_bit(type), low_bits(type.width)};
  memcpy(values, corners, sizeof corners);
  return sizeof corners / sizeof *corners;
}

size_t usual_corners(const struct operation *op, int k, bits values[MOST_CORNERS]) {
  struct type type = op->operand[k], to = op->result;
  if (type_is_float(type)) return float_corners(type, values);
  if (op->arity == 3) return fewest_corners(type, values);
  size_t count = integer_corners(type, values);
  bool narrows = op->opcode == OP_CONVERT && type_has_rep(to) && to.width < type.width;
  for (bits past = 0; narrows && past < 2; past++) {
    values[count++] = integer_max(to) + past;
    if (type_is_signed(to)) values[count++] = (-integer_min(to) - past) & low_bits(type.width);
  }
  return count;
}

size_t no_corners(const struct operation *op, int k, bits values[MOST_CORNERS]) {
  (void)op;
  (void)k;
  (void)values;
  return 0;
}
