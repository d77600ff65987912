/* SPDX-License-Identifier: MIT */
/* Natural numbers of bounded size, for results that machine integers cannot reach exactly. */
#ifndef NUMREF_FIXED_BIG_H
#define NUMREF_FIXED_BIG_H

#include "format.h"

/* The largest number needed is the greatest long double, below 2^16384, times a scale of 2^4096.
 * Most work needs far less: a small number has room to print 64 bits with 256 binary places. */
enum {
  NUMREF_BIG_LIMBS_ = 648,
  NUMREF_SMALL_LIMBS_ = 22,
  NUMREF_REP_LIMBS_ = NUMREF_REP_BITS / 32
};

struct numref_big_ {
  uint32_t *limb;
  int room;    /* for so many limbs */
  int count;   /* limbs in use; the highest is not zero */
  bool lost;   /* high limbs were dropped for want of room */
  bool sticky; /* some division left a remainder */
};

/* Given a function NAME_in_(limbs, room, ...) that works in so many numbers, this defines
 * NAME_small_ and NAME_large_, which have those numbers on their own stacks. */
#define NUMREF_ROOMS_(Result, name, numbers, parameters, ...)   \
  NUMREF_COLD_ Result name##_small_ parameters {                \
    uint32_t limbs[(numbers)*NUMREF_SMALL_LIMBS_];              \
    return name##_in_(limbs, NUMREF_SMALL_LIMBS_, __VA_ARGS__); \
  }                                                             \
  NUMREF_COLD_ Result name##_large_ parameters {                \
    uint32_t limbs[(numbers)*NUMREF_BIG_LIMBS_];                \
    return name##_in_(limbs, NUMREF_BIG_LIMBS_, __VA_ARGS__);   \
  }
/* The one of the two that has room for numbers of so many bits. */
#define NUMREF_ROOM_FOR_(name, bits) \
  ((bits) <= 32 * (int64_t)NUMREF_SMALL_LIMBS_ ? name##_small_ : name##_large_)

static inline void numref_big_place_(struct numref_big_ *x, uint32_t *limbs, int room) {
  x->limb = limbs;
  x->room = room;
}

static inline uint32_t numref_big_limb_(const struct numref_big_ *x, int i) {
  return i < x->count ? x->limb[i] : 0;
}

static inline void numref_big_trim_(struct numref_big_ *x) {
  while (x->count > 0 && x->limb[x->count - 1] == 0) x->count--;
}

static inline void numref_big_push_(struct numref_big_ *x, uint32_t limb) {
  if (x->count < x->room) {
    x->limb[x->count++] = limb;
  } else {
    x->lost = true;
  }
}

/* The store is volatile, or a compiler would make this loop a call of memset. */
static inline void numref_big_extend_(struct numref_big_ *x, int count) {
  while (x->count < count) *(volatile uint32_t *)&x->limb[x->count++] = 0;
}

static inline void numref_big_set_(struct numref_big_ *x, numref_rep value) {
  x->count = 0;
  x->lost = x->sticky = false;
  for (; value; value >>= 32) numref_big_push_(x, (uint32_t)value);
}

static inline numref_rep numref_big_low_(const struct numref_big_ *x) {
  numref_rep low = 0;
  for (int i = NUMREF_REP_LIMBS_; i-- > 0;) low = low << 32 | numref_big_limb_(x, i);
  return low;
}

static inline int numref_big_length_(const struct numref_big_ *x) {
  if (x->count == 0) return 0;
  int length = 32 * (x->count - 1);
  for (uint32_t top = x->limb[x->count - 1]; top; top >>= 1) length++;
  return length;
}

/* x = x * factor + term, for factor > 0. */
NUMREF_COLD_ void numref_big_mul_(struct numref_big_ *x, uint32_t factor, uint32_t term) {
  uint64_t carry = term;
  for (int i = 0; i < x->count; i++, carry >>= 32) {
    carry += (uint64_t)x->limb[i] * factor;
    x->limb[i] = (uint32_t)carry;
  }
  if (carry) numref_big_push_(x, (uint32_t)carry);
}

/* x += y * factor. */
NUMREF_COLD_ void numref_big_add_(struct numref_big_ *x, const struct numref_big_ *y,
                                  uint32_t factor) {
  uint64_t carry = 0;
  numref_big_extend_(x, y->count);
  for (int i = 0; i < x->count; i++, carry >>= 32) {
    carry += (uint64_t)numref_big_limb_(y, i) * factor + x->limb[i];
    x->limb[i] = (uint32_t)carry;
  }
  if (carry) numref_big_push_(x, (uint32_t)carry);
  numref_big_trim_(x);
}

/* Subtracts y unless it exceeds x, and says whether it did. */
static inline bool numref_big_take_(struct numref_big_ *x, const struct numref_big_ *y) {
  if (y->count > x->count) return false;
  int top = x->count - 1;
  while (top >= 0 && x->limb[top] == numref_big_limb_(y, top)) top--;
  if (top >= 0 && x->limb[top] < numref_big_limb_(y, top)) return false;
  uint64_t borrow = 0;
  for (int i = 0; i < x->count; i++) {
    uint64_t difference = (uint64_t)x->limb[i] - numref_big_limb_(y, i) - borrow;
    x->limb[i] = (uint32_t)difference;
    borrow = difference >> 63;
  }
  numref_big_trim_(x);
  return true;
}

/* x = floor(x / divisor); returns the remainder. */
NUMREF_COLD_ uint32_t numref_big_div_(struct numref_big_ *x, uint32_t divisor) {
  uint64_t rest = 0;
  for (int i = x->count; i-- > 0; rest %= divisor) {
    rest = rest << 32 | x->limb[i];
    x->limb[i] = (uint32_t)(rest / divisor);
  }
  numref_big_trim_(x);
  x->sticky |= rest != 0;
  return (uint32_t)rest;
}

/* The same for a divisor of any width: a limb at a time if a rep has room for that, else a bit. */
static inline void numref_big_div_wide_(struct numref_big_ *x, numref_rep divisor) {
  numref_rep rest = 0;
  for (int i = x->count; i-- > 0;) {
#if NUMREF_REP_BITS > 64
    if (divisor >> (NUMREF_REP_BITS - 32) == 0) {
      rest = rest << 32 | x->limb[i];
      x->limb[i] = (uint32_t)(rest / divisor);
      rest -= x->limb[i] * divisor;
      continue;
    }
#endif
    for (int bit = 0; bit < 32; bit++) {
      bool carry = numref_top_bit_(rest); /* the doubled remainder needs one more bit */
      rest = rest << 1 | x->limb[i] >> 31;
      bool fits = carry || rest >= divisor;
      rest -= fits ? divisor : 0;
      x->limb[i] = x->limb[i] << 1 | fits;
    }
  }
  numref_big_trim_(x);
  x->sticky |= rest != 0;
}

NUMREF_COLD_ void numref_big_shift_up_(struct numref_big_ *x, int64_t n) {
  numref_big_mul_(x, (uint32_t)1 << n % 32, 0);
  if (x->count == 0 || n < 32) return;
  if (n / 32 > x->room - x->count) {
    x->lost = true;
    x->count = 0; /* the low bits, which are all that wrapping keeps, are zero */
    return;
  }
  int limbs = (int)(n / 32);
  x->count += limbs;
  for (int i = x->count; i-- > 0;) x->limb[i] = i < limbs ? 0 : x->limb[i - limbs];
}

NUMREF_COLD_ void numref_big_shift_down_(struct numref_big_ *x, int64_t n) {
  int limbs = n / 32 < x->count ? (int)(n / 32) : x->count, bits = (int)(n % 32);
  for (int i = 0; i < limbs; i++) x->sticky |= x->limb[i] != 0;
  x->sticky |= (numref_big_limb_(x, limbs) & (((uint32_t)1 << bits) - 1)) != 0;
  for (int i = limbs; i < x->count; i++)
    x->limb[i - limbs] =
        (uint32_t)(((uint64_t)numref_big_limb_(x, i + 1) << 32 | x->limb[i]) >> bits);
  x->count -= limbs;
  numref_big_trim_(x);
}

/* x = floor(x * base^n). Dividing in steps is exact: floor(floor(x/a)/b) = floor(x/(ab)). */
NUMREF_COLD_ void numref_big_power_(struct numref_big_ *x, uint32_t base, int64_t n) {
  for (int64_t left = n < 0 ? -n : n; base > 1 && left > 0 && x->count > 0;) {
    uint64_t step = 1;
    for (; left > 0 && step * base <= UINT32_MAX; left--) step *= base;
    if (n > 0) {
      numref_big_mul_(x, (uint32_t)step, 0);
    } else {
      numref_big_div_(x, (uint32_t)step);
    }
  }
}

#endif
