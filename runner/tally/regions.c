#include "runner/tally/regions.h"

const char *const partition_names[PARTITIONS] = {
    [BY_A] = "by-a",         [BY_B] = "by-b",           [BY_T] = "by-t",
    [BY_SIGNS] = "by-signs", [BY_PARITY] = "by-parity", [BY_ANSWER] = "by-answer",
    [BY_ERROR] = "by-error"};

static const enum partition by_operand[3] = {BY_A, BY_B, BY_T};

bool partition_is_used(enum partition by, const struct operation *op) {
  for (int k = op->arity; k < 3; k++)
    if (by == by_operand[k]) return false;
  return true;
}

/* Region 0 is zero or NaN; then come this many sizes of positive values, and as many of negative.
 */
enum { SIZES = ERROR_SIZES, LENGTH_BANDS = 8, TOP_BITS = 3 };

/* One; eight bands of bit length; six eighths of the range, from a quarter up; the limit. */
static int integer_size(struct type type, bits value) {
  u128 magnitude = integer_magnitude(type, value);
  int digits = type.width - type_is_signed(type);
  if (value == integer_min(type) || value == integer_max(type)) return SIZES - 1;
  if (magnitude == 1) return 0;
  int eighth = (int)(digits < TOP_BITS ? magnitude << (TOP_BITS - digits)
                                       : magnitude >> (digits - TOP_BITS));
  if (eighth >= 2) return LENGTH_BANDS + eighth - 1;
  return 1 + (bit_length(magnitude) - 1) * LENGTH_BANDS / type.width;
}

static int float_size(struct type type, bits value) {
  bits binade = (bits)1 << (type.precision - 1), one = float_one(type);
  bits infinity = float_infinity(type), digits = (bits)type.precision * binade;
  const bits borders[] = {
      1,       binade,       2 * binade,   one - digits,      one - binade, one,
      one + 1, one + binade, one + digits, infinity - binade, infinity - 1, infinity};
  int size = 0;
  for (size_t i = 0; i < sizeof borders / sizeof *borders; i++)
    size += float_magnitude(type, value) >= borders[i];
  return size;
}

static bool is_negative(struct type type, bits value) {
  return type_is_float(type) ? value & sign_bit(type) : integer_is_negative(type, value);
}

int value_region(struct type type, bits value) {
  if (type_is_float(type) ? float_is_nan(type, value) : value == 0) return 0;
  int size = type_is_float(type) ? float_size(type, value) : integer_size(type, value);
  return 1 + SIZES * is_negative(type, value) + size;
}

enum { SIGNS = 3 };

/* Zero, positive or negative, as the value's region shows. */
static int sign_of(struct type type, int region) {
  bool is_zero = region == 0 || (type_is_float(type) && region % SIZES == 1);
  return is_zero ? 0 : 1 + (region > SIZES);
}

/* Errors of up to 8 bits go by their length, and larger ones by eighths of the type's width. */
static int error_region(struct type type, struct deviation deviation) {
  enum { SHORT_BITS = 8 };
  int length = bit_length(deviation.error), size = length;
  if (length > SHORT_BITS) size = SHORT_BITS + 1 + (length - 1) * LENGTH_BANDS / type.width;
  if (size > SIZES) size = SIZES;
  return size && deviation.below ? SIZES + size : size;
}

int error_region_size(int region) { return region > SIZES ? region - SIZES : region; }

void regions_of_run(const struct operation *op, const bits x[3], int region[PARTITIONS]) {
  region[BY_SIGNS] = 0;
  for (int k = 0; k < 3; k++) region[by_operand[k]] = 0;
  for (int k = 0; k < op->arity && k < 3; k++) {
    int own = value_region(op->operand[k], x[k]);
    region[by_operand[k]] = own;
    region[BY_SIGNS] = SIGNS * region[BY_SIGNS] + sign_of(op->operand[k], own);
  }
  region[BY_PARITY] = REGION_OF_RUNS;
  region[BY_ANSWER] = REGION_OF_RUNS;
  region[BY_ERROR] = REGION_OF_RUNS;
}

void regions_of_case(const struct operation *op, const bits x[3], bits answer,
                     struct deviation deviation, int region[PARTITIONS]) {
  regions_of_run(op, x, region);
  bits a = value_key(op->operand[0], x[0]);
  bits b = op->arity > 1 ? value_key(op->operand[1], x[1]) : a;
  int order = (a >= b) + (a > b);
  int parities = 2 * (int)(x[0] & 1) + (int)(x[1] & 1);
  region[BY_PARITY] = 4 * order + parities;
  region[BY_ANSWER] = value_region(op->result, answer);
  region[BY_ERROR] = error_region(op->result, deviation);
}
