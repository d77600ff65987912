/* Scale factors of fixed-point types in machine integers, for the screens. */
#ifndef SUITES_SCREENS_SCALE_H
#define SUITES_SCREENS_SCALE_H

#include "suites/screens/kernel.h"

static inline i128 least_of(struct type type) { return integer_value(type, integer_min(type)); }
/* For reps of up to 64 bits; wider ones stop at 2^126, beyond every value that a screen makes. */
static inline i128 most_of(struct type type) {
  return (i128)MIN(integer_max(type), (u128)1 << 126);
}

/* Whether a kernel has to work out its constants again. A difference in padding only costs time. */
static inline bool is_new_operation(struct operation *last, const struct operation *op) {
  if (memcmp((const char *)last, (const char *)op, sizeof *op) == 0) return false;
  memcpy(last, op, sizeof *op);
  return true;
}

/* The factor up / down * 2^shift, with up and down odd. */
struct scale {
  uint64_t up, down;
  int shift;
  bool usable; /* up and down are below 2^60 */
};

static inline struct scale scale_one(void) { return (struct scale){1, 1, 0, true}; }

static inline void scale_by(struct scale *s, int radix, int exponent) {
  if (!exponent) return;
  int twos = __builtin_ctz((unsigned)radix);
  uint64_t odd = (uint64_t)radix >> twos;
  uint64_t *grow = exponent > 0 ? &s->up : &s->down, *shrink = exponent > 0 ? &s->down : &s->up;
  s->shift += twos * exponent;
  for (int i = exponent > 0 ? exponent : -exponent; i > 0 && odd > 1 && s->usable; i--) {
    if (*shrink % odd == 0)
      *shrink /= odd;
    else if (__builtin_mul_overflow(*grow, odd, grow) || *grow >> 60)
      s->usable = false;
  }
}

/* What turns a rep of `from` into one of `to`. */
static inline struct scale scale_between(struct type from, struct type to) {
  struct scale s = scale_one();
  if (from.radix == to.radix) {
    scale_by(&s, from.radix, from.exponent - to.exponent);
  } else {
    scale_by(&s, from.radix, from.exponent);
    scale_by(&s, to.radix, -to.exponent);
  }
  return s;
}

static inline bool scale_is_shift(struct scale s) { return s.usable && s.up == 1 && s.down == 1; }

/* How a P0037 binary operator brings its sides together: each rep from low to high is multiplied by
 * its factor, and the others are outside the domain. */
struct alignment {
  i128 factor[2], low[2], high[2];
  struct type common;
  int gap;
  bool usable;
};

/* The factor as an integer that `type` holds, or 0. */
static inline i128 whole_factor(struct scale s, struct type type) {
  if (s.shift > 64 || s.up % s.down) return 0;
  i128 factor = (i128)(s.up / s.down) << s.shift;
  return factor <= most_of(type) ? factor : 0;
}

static inline struct alignment alignment_of(const struct operation *op) {
  struct type side[2];
  fixed_common_radix(op->side, side);
  struct alignment a = {.common = fixed_common_type(side[0], side[1]), .usable = true};
  int lesser = MIN(side[0].exponent, side[1].exponent);
  a.gap = MAX(side[0].exponent, side[1].exponent) - lesser;
  for (int k = 0; k < 2; k++) {
    struct type promoted = fixed_promoted(side[k]);
    if (opcode_aligns(op->opcode)) side[k].exponent = lesser;
    struct scale s = scale_between(op->side[k], side[k]);
    a.factor[k] = s.usable ? whole_factor(s, promoted) : 0;
    a.usable &= a.factor[k] != 0; /* else little or nothing is in the domain */
    if (!a.usable) break;
    a.low[k] = least_of(promoted) / a.factor[k];
    a.high[k] = most_of(promoted) / a.factor[k];
  }
  return a;
}

/* The orders that satisfy a comparison: bit 0 for less, 1 for equal, 2 for greater. */
static inline int orders_of(enum opcode comparison) {
  static const int orders[] = {2, 5, 1, 3, 4, 6};
  return orders[comparison - OP_EQ];
}

/* A conversion's rounding and overflow. P0037 truncates; it wraps a value that the source's
 * promoted rep holds, and any other that misses the target is outside the domain. */
struct fitting {
  enum rounding rounding;
  bool saturates, wraps_all;
  i128 low, high; /* the rounded results in the domain, unless it saturates or wraps all */
};

static inline struct fitting fitting_of(const struct operation *op, struct type from) {
  bool is_q = op->is_q;
  struct fitting f = {.rounding = is_q ? op->rounding : ROUND_TRUNC,
                      .saturates = is_q && op->overflow == OVERFLOW_SAT,
                      .wraps_all = is_q && op->overflow == OVERFLOW_WRAP,
                      .low = least_of(op->result),
                      .high = most_of(op->result)};
  if (!is_q && type_has_rep(from)) {
    f.low = MIN(f.low, least_of(fixed_promoted(from)));
    f.high = MAX(f.high, most_of(fixed_promoted(from)));
  }
  return f;
}

#endif
