#include "suites/deviation.h"

#include "oracle/value.h"
#include "suites/generate/draw.h"

static struct deviation between_keys(bits answer, bits got) {
  return (struct deviation){got < answer ? answer - got : got - answer, got < answer};
}

/* Whether both types are binary and short, so that 128 bits hold either value at the finer scale.
 */
static bool share_a_scale(struct type from, struct type to) {
  int shift = from.exponent - to.exponent;
  bool binary = from.radix == to.radix && (from.radix == 2 || shift == 0);
  return type_has_rep(from) && type_has_rep(to) && binary && from.width <= 64 && to.width <= 64 &&
         shift >= -62 && shift <= 62;
}

static struct deviation across_types(struct type to, bits answer, struct type from, bits got) {
  struct deviation deviation;
  if (!share_a_scale(from, to)) {
    deviation.error = fixed_distance(from, got, to, answer, &deviation.below);
    return deviation;
  }
  int coarser = from.exponent > to.exponent ? from.exponent - to.exponent : 0;
  int finer = from.exponent < to.exponent ? to.exponent - from.exponent : 0;
  i128 difference = integer_value(from, got) * ((i128)1 << coarser) -
                    integer_value(to, answer) * ((i128)1 << finer);
  u128 magnitude = (u128)(difference < 0 ? -difference : difference);
  return (struct deviation){(magnitude + low_bits(finer)) >> finer, difference < 0};
}

struct deviation suite_deviation(const struct suite *suite, bits answer, struct type type,
                                 bits got) {
  struct type result = suite->op.result;
  if (!type_equal(type, result)) return across_types(result, answer, type, got);
  if (type_is_float(type) && float_is_nan(type, got))
    return (struct deviation){low_bits(type.width), false};
  struct deviation deviation = between_keys(value_key(type, answer), value_key(type, got));
  u128 way_round = -deviation.error & low_bits(type.width);
  if (operation_wraps(&suite->op) && way_round < deviation.error) deviation.error = way_round;
  return deviation;
}

u128 suite_steps_off(const struct suite *suite, bits answer, struct type type, bits got) {
  struct type result = suite->op.result;
  bits narrow = got & low_bits(result.width);
  bool is_carried = type_has_odd_width(result) && type_equal(type, type_carrier(result)) &&
                    value_encode(result, narrow) == got;
  return suite_deviation(suite, answer, is_carried ? result : type, is_carried ? narrow : got)
      .error;
}

void deviations_add(struct deviations *sum, struct deviation deviation, size_t i) {
  u128 error = deviation.error;
  uint32_t folded =
      (uint32_t)(error >> 32 ? mix((uint64_t)error + mix((uint64_t)(error >> 64))) : error);
  if (error > sum->worst) sum->worst = error;
  sum->total += error > UINT64_MAX ? UINT64_MAX : error;
  sum->hash += deviation_hash(deviation.below ? -folded : folded, (uint32_t)i);
}
