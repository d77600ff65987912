/* Scale factors of fixed-point types in machine integers, for the screens. */
#ifndef SUITES_SCREENS_SCALE_H
#define SUITES_SCREENS_SCALE_H

#include "suites/screens/kernel.h"

#include <stdlib.h>

static inline i128 least_of(struct type type) { return integer_value(type, integer_min(type)); }
/* For reps of up to 64 bits; wider ones stop at 2^126, beyond every value that a screen makes. */
static inline i128 most_of(struct type type) {
  const u128 beyond_all = (u128)1 << 126;
  return (i128)MIN(integer_max(type), beyond_all);
}

/* Whether a kernel has to work out its constants again. A difference in padding only costs time. */
static inline bool is_new_operation(struct operation *last, const struct operation *op) {
  if (memcmp((const char *)last, (const char *)op, sizeof *op) == 0) return false;
  memcpy(last, op, sizeof *op);
  return true;
}

enum { ODD_FACTOR_BITS = 60 };

/* The factor up / down * 2^shift, with up and down odd. */
struct scale {
  uint64_t up, down;
  int shift;
  bool usable; /* up and down are below 2^ODD_FACTOR_BITS */
};

static inline struct scale scale_one(void) { return (struct scale){1, 1, 0, true}; }

/* Multiplies the factor by radix^exponent. */
static inline void scale_by(struct scale *scale, int radix, int exponent) {
  if (!exponent) return;
  int twos = __builtin_ctz((unsigned)radix);
  uint64_t odd = (uint64_t)radix >> twos;
  scale->shift += twos * exponent;
  if (odd <= 1) return;
  uint64_t *grow = exponent > 0 ? &scale->up : &scale->down;
  uint64_t *shrink = exponent > 0 ? &scale->down : &scale->up;
  for (int left = abs(exponent); left > 0 && scale->usable; left--) {
    if (*shrink % odd == 0) {
      *shrink /= odd;
    } else {
      bool overflows = __builtin_mul_overflow(*grow, odd, grow);
      scale->usable = !overflows && *grow >> ODD_FACTOR_BITS == 0;
    }
  }
}

/* What turns a rep of `from` into one of `to`. */
static inline struct scale scale_between(struct type from, struct type to) {
  struct scale scale = scale_one();
  if (from.radix == to.radix) {
    scale_by(&scale, from.radix, from.exponent - to.exponent);
  } else {
    scale_by(&scale, from.radix, from.exponent);
    scale_by(&scale, to.radix, -to.exponent);
  }
  return scale;
}

static inline bool scale_is_shift(struct scale scale) {
  return scale.usable && scale.up == 1 && scale.down == 1;
}

/* How a P0037 binary operator brings its sides together: each rep from low to high is multiplied by
 * its factor, and the others are outside the domain. */
struct alignment {
  i128 factor[2], low[2], high[2];
  struct type common;
  int gap;
  bool usable;
};

/* The factor as an integer that `type` holds, or 0. */
static inline i128 whole_factor(struct scale scale, struct type type) {
  enum { WIDEST_REP = 64 };
  if (scale.shift > WIDEST_REP || scale.up % scale.down) return 0;
  i128 factor = (i128)(scale.up / scale.down) << scale.shift;
  return factor <= most_of(type) ? factor : 0;
}

static inline struct alignment alignment_of(const struct operation *op) {
  struct type side[2];
  fixed_common_radix(op->side, side);
  struct alignment alignment = {.common = fixed_common_type(side[0], side[1]), .usable = true};
  int lesser = MIN(side[0].exponent, side[1].exponent);
  alignment.gap = MAX(side[0].exponent, side[1].exponent) - lesser;
  for (int k = 0; k < 2; k++) {
    struct type promoted = fixed_promoted(side[k]);
    if (opcode_aligns(op->opcode)) side[k].exponent = lesser;
    struct scale scale = scale_between(op->side[k], side[k]);
    alignment.factor[k] = scale.usable ? whole_factor(scale, promoted) : 0;
    alignment.usable &= alignment.factor[k] != 0; /* else little or nothing is in the domain */
    if (!alignment.usable) break;
    alignment.low[k] = least_of(promoted) / alignment.factor[k];
    alignment.high[k] = most_of(promoted) / alignment.factor[k];
  }
  return alignment;
}

/* An order is a place in a set of orders. */
enum { ORDER_LESS = 0, ORDER_EQUAL = 1, ORDER_GREATER = 2 };

/* The set of orders that satisfy a comparison. */
static inline int orders_of(enum opcode comparison) {
  enum { LESS = 1 << ORDER_LESS, EQUAL = 1 << ORDER_EQUAL, GREATER = 1 << ORDER_GREATER };
  switch (comparison) {
  case OP_EQ: return EQUAL;
  case OP_NE: return LESS | GREATER;
  case OP_LT: return LESS;
  case OP_LE: return LESS | EQUAL;
  case OP_GT: return GREATER;
  case OP_GE: return GREATER | EQUAL;
  default: return 0;
  }
}

/* What to add to the bits that a shift drops, so that their carry rounds up. */
struct bias {
  int64_t always, if_negative, if_odd;
};

/* `places` is from 1 to 62. */
static inline struct bias bias_of(enum rounding rounding, int places) {
  int64_t tail = (int64_t)low_bits(places), half = tail - tail / 2;
  switch (rounding) {
  case ROUND_TRUNC: return (struct bias){0, tail, 0};
  case ROUND_CEILING: return (struct bias){tail, 0, 0};
  case ROUND_HALF_UP: return (struct bias){half, 0, 0};
  case ROUND_HALF_DOWN: return (struct bias){half - 1, 0, 0};
  case ROUND_HALF_AWAY: return (struct bias){half, -1, 0};
  case ROUND_HALF_EVEN: return (struct bias){half - 1, 0, 1};
  case ROUND_ODD: return (struct bias){tail, 0, -tail};
  default: return (struct bias){0};
  }
}

/* A conversion's rounding and overflow. P0037 truncates; it wraps a value that the source's
 * promoted rep holds, and any other that misses the target is outside the domain. */
struct fitting {
  enum rounding rounding;
  bool saturates, wraps_all, takes_nan;
  i128 low, high; /* the rounded results in the domain, unless it saturates or wraps all */
};

static inline struct fitting fitting_of(const struct operation *op, struct type from) {
  bool is_q = op->is_q;
  struct fitting fitting = {.rounding = is_q ? op->rounding : ROUND_TRUNC,
                            .saturates = is_q && overflow_saturates(op->overflow),
                            .takes_nan = is_q && op->overflow == OVERFLOW_SAT_NAN0,
                            .wraps_all = is_q && op->overflow == OVERFLOW_WRAP,
                            .low = least_of(op->result),
                            .high = most_of(op->result)};
  if (!is_q && type_has_rep(from)) {
    fitting.low = MIN(fitting.low, least_of(fixed_promoted(from)));
    fitting.high = MAX(fitting.high, most_of(fixed_promoted(from)));
  }
  return fitting;
}

#endif
