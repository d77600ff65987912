/* Kernels on what an implementation returned: narrowing it, and weighing its errors. */
#include "suites/screens/kernel.h"

/* value_key in 32 bits. `mirror` is the other bits that a negative float flips, or 0. */
TEMPLATE uint32_t key_of(uint32_t value, uint32_t sign, uint32_t mirror) {
  return value ^ sign ^ (value & sign ? mirror : 0);
}

TEMPLATE struct deviations gauge_sized(const struct operation *op, size_t size, const void *answer,
                                       const void *got, const uint16_t *marks, enum rule rule,
                                       size_t first, size_t end) {
  struct type type = op->result;
  bool is_float = type_is_float(type);
  uint32_t all = (uint32_t)low_bits(type.width);
  uint32_t rule_bit = BROKE(rule);
  uint32_t sign = is_float || type_is_signed(type) ? (uint32_t)sign_bit(type) : 0;
  uint32_t mirror = is_float ? all ^ sign : 0;
  uint32_t infinity = is_float ? (uint32_t)float_infinity(type) : 0;
  uint32_t no_way_round = operation_wraps(op) ? 0 : UINT32_MAX;
  uint32_t worst = 0;
  uint64_t total = 0, hash = 0;
  for (size_t i = first; i < end; i++) {
    uint32_t value = get(got, size, i) & all;
    uint32_t got_key = key_of(value, sign, mirror);
    uint32_t answer_key = key_of(get(answer, size, i) & all, sign, mirror);
    uint32_t nan = -(uint32_t)((value & mirror) > infinity);
    uint32_t below = -(uint32_t)(got_key < answer_key) & ~nan;
    uint32_t error = MAX(got_key, answer_key) - MIN(got_key, answer_key);
    uint32_t way_round = (-error & all) | no_way_round;
    uint32_t marked = -(uint32_t)((marks[i] & rule_bit) != 0);
    error = MIN(error, way_round);
    error |= nan & all;
    error &= marked;
    worst = MAX(worst, error);
    total += error;
    uint32_t signed_error = (error ^ below) - below;
    hash += deviation_hash(signed_error, (uint32_t)i) & marked;
  }
  return (struct deviations){worst, total, hash};
}

struct deviations ISA(gauge)(const struct operation *op, const void *answer, const void *got,
                             const uint16_t *marks, enum rule rule, size_t first, size_t end) {
  switch (type_size(op->result)) {
  case 1: return gauge_sized(op, 1, answer, got, marks, rule, first, end);
  case 2: return gauge_sized(op, 2, answer, got, marks, rule, first, end);
  default: return gauge_sized(op, 4, answer, got, marks, rule, first, end);
  }
}

#define FORGIVE(T)                                                     \
  if (type_size(type) == sizeof(T)) EACH_CASE(i) {                     \
      T right = (T)((((const T *)answer)[i] & (T)all) ^ (T)sign);      \
      T given = (T)((((const T *)got)[i] & (T)all) ^ (T)sign);         \
      T error = (T)(MAX(right, given) - MIN(right, given));            \
      T way_round = (T)((-error & (T)all) | (T)no_way_round);          \
      marks[i] &= (uint16_t) - (MIN(error, way_round) > (T)tolerance); \
      any |= marks[i];                                                 \
    }

rule_set ISA(forgive)(const struct operation *op, const void *answer, const void *got,
                      u128 tolerance, uint16_t *marks) {
  struct type type = op->result;
  bits all = low_bits(type.width), sign = integer_min(type);
  bits no_way_round = operation_wraps(op) ? 0 : all;
  uint16_t any = 0;
  FORGIVE(uint8_t)
  FORGIVE(uint16_t)
  FORGIVE(uint32_t)
  FORGIVE(uint64_t)
  FORGIVE(u128)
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
