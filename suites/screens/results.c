/* Kernels on what an implementation returned: narrowing it, and weighing its errors. */
#include "suites/screens/kernel.h"

/* value_key in 32 bits. `mirror` is the other bits that a negative float flips, or 0. */
TEMPLATE uint32_t key_of(uint32_t value, uint32_t sign, uint32_t mirror) {
  return value ^ sign ^ (value & sign ? mirror : 0);
}

/* The sum of up to BLOCK numbers, kept in lanes of their own width. */
struct long_sum {
  uint32_t wrapped, of_high_halves;
};

TEMPLATE void add_to(struct long_sum *sum, uint32_t x) {
  sum->wrapped += x;
  sum->of_high_halves += x >> 16;
}

TEMPLATE uint64_t value_of(struct long_sum sum) {
  uint32_t of_low_halves = sum.wrapped - (sum.of_high_halves << 16);
  return ((uint64_t)sum.of_high_halves << 16) + of_low_halves;
}

/* The cases from `first` up to `end` that are marked with a rule. */
struct gauging {
  const void *answer, *got;
  const uint16_t *marks;
  enum rule rule;
  size_t first, end;
};

TEMPLATE struct deviations gauge_loop(const struct operation *op, struct gauging cases, size_t size,
                                      bool is_float) {
  struct type type = op->result;
  uint32_t all = (uint32_t)low_bits(type.width);
  uint32_t rule_bit = mark_of(cases.rule);
  uint32_t sign = is_float || type_is_signed(type) ? (uint32_t)sign_bit(type) : 0;
  uint32_t mirror = is_float ? all ^ sign : 0;
  uint32_t infinity = is_float ? (uint32_t)float_infinity(type) : 0;
  uint32_t no_way_round = !is_float && operation_wraps(op) ? 0 : UINT32_MAX;
  uint32_t worst = 0, place = (uint32_t)cases.first;
  struct long_sum total = {0}, hash = {0};
  for (size_t i = cases.first; i < cases.end; i++, place++) {
    uint32_t value = get(cases.got, size, i) & all;
    uint32_t got_key = key_of(value, sign, mirror);
    uint32_t answer_key = key_of(get(cases.answer, size, i) & all, sign, mirror);
    uint32_t nan = -(uint32_t)((value & mirror) > infinity);
    uint32_t below = -(uint32_t)(got_key < answer_key) & ~nan;
    uint32_t error = MAX(got_key, answer_key) - MIN(got_key, answer_key);
    uint32_t way_round = (-error & all) | no_way_round;
    uint32_t marked = -(uint32_t)((cases.marks[i] & rule_bit) != 0);
    error = MIN(error, way_round);
    error |= nan & all;
    error &= marked;
    worst = MAX(worst, error);
    add_to(&total, error);
    uint32_t signed_error = (error ^ below) - below;
    add_to(&hash, deviation_hash(signed_error, place) & marked);
  }
  return (struct deviations){worst, value_of(total), value_of(hash)};
}

struct deviations ISA(gauge)(const struct operation *op, const void *answer, const void *got,
                             const uint16_t *marks, enum rule rule, size_t first, size_t end) {
  struct gauging cases = {answer, got, marks, rule, first, end};
  bool is_float = type_is_float(op->result);
  switch (type_size(op->result)) {
  case 1: return gauge_loop(op, cases, 1, false);
  case 2: return is_float ? gauge_loop(op, cases, 2, true) : gauge_loop(op, cases, 2, false);
  default: return is_float ? gauge_loop(op, cases, 4, true) : gauge_loop(op, cases, 4, false);
  }
}

/* Declares the `error` of integer result i, in lanes of its own width. */
#define INTEGER_ERROR                                         \
  T right = (T)((((const T *)answer)[i] & (T)all) ^ (T)sign); \
  T given = (T)((((const T *)got)[i] & (T)all) ^ (T)sign);    \
  T distance = (T)(MAX(right, given) - MIN(right, given));    \
  T way_round = (T)((-distance & (T)all) | (T)no_way_round);  \
  T error = MIN(distance, way_round)

u128 ISA(worst_error)(const struct operation *op, const void *answer, const void *got,
                      const uint16_t *marks, enum rule rule) {
  bits all = low_bits(op->result.width), sign = integer_min(op->result), found = 0;
  bits no_way_round = operation_wraps(op) ? 0 : all;
  uint16_t rule_bit = mark_of(rule);
  BY_SIZE(type_size(op->result), {
    T worst = 0;
    EACH_CASE(i) {
      INTEGER_ERROR;
      T marked = (T)(error & -(T)((marks[i] & rule_bit) != 0));
      worst = MAX(worst, marked);
    }
    found = worst;
  })
  return found;
}

rule_set ISA(forgive)(const struct operation *op, const void *answer, const void *got,
                      u128 tolerance, uint16_t *marks) {
  struct type type = op->result;
  bits all = low_bits(type.width), sign = integer_min(type);
  bits no_way_round = operation_wraps(op) ? 0 : all;
  uint16_t any = 0;
  BY_SIZE(
      type_size(type), EACH_CASE(i) {
        INTEGER_ERROR;
        marks[i] &= (uint16_t) - (error > (T)tolerance);
        any |= marks[i];
      })
  return any;
}

/* A value fits if it is at most `span` above `least`, in unsigned arithmetic of its own width. */
#define NARROW(Wide, Narrow)                                                             \
  if (type_size(from) == sizeof(Wide) && type_size(to) == sizeof(Narrow)) EACH_CASE(i) { \
      Wide value = ((const Wide *)wide)[i];                                              \
      Narrow wrong = (Narrow)(((const Narrow *)answer)[i] ^ NO_NEIGHBOUR);               \
      bool fits = (Wide)(value - (Wide)least) <= (Wide)span;                             \
      ((Narrow *)got)[i] = fits ? (Narrow)value : wrong;                                 \
    }

void ISA(narrow)(struct type from, const void *wide, struct type to, const void *answer,
                 void *got) {
  uint64_t least = type_is_signed(from) ? -(uint64_t)integer_min(to) : 0;
  uint64_t span = (uint64_t)integer_max(to) - least;
  NARROW(uint8_t, uint8_t)
  NARROW(uint16_t, uint16_t)
  NARROW(uint32_t, uint32_t)
  NARROW(uint64_t, uint64_t)
  NARROW(uint16_t, uint8_t)
  NARROW(uint32_t, uint8_t)
  NARROW(uint32_t, uint16_t)
  NARROW(uint64_t, uint8_t)
  NARROW(uint64_t, uint16_t)
  NARROW(uint64_t, uint32_t)
}
