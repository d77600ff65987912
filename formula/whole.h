/* Whole numbers that never overflow: signed terms of any width, which grow as they need to. */
#ifndef FORMULA_WHOLE_H
#define FORMULA_WHOLE_H

#include "formula/term.h"

term whole_of(term x, bool is_signed);
term whole_of_int(int64_t value);
term whole_of_integer(const mpz_t value);
/* 0 or 1. */
static inline term whole_of_truth(term x) { return whole_of(x, false); }

term whole_add(term x, term y);
term whole_subtract(term x, term y);
term whole_negate(term x);
term whole_magnitude(term x);
term whole_multiply(term x, term y);
/* These truncate. A divisor of 0 gives 0 and the dividend. */
term whole_quotient(term x, term y);
term whole_remainder(term x, term y);
/* Of the magnitude, rounded down. */
term whole_root(term x);
/* x * 2^exponent, rounded down. */
term whole_scale(term x, int exponent);
/* The same for an exponent from 0 to `most`. */
term whole_shift_left(term x, term exponent, int most);

term whole_equal(term x, term y);
term whole_less(term x, term y);
static inline term whole_is_zero(term x) { return term_equals_int(x, 0); }
static inline term whole_is_odd(term x) { return term_extract(x, 0, 1); }
term whole_select(term condition, term then, term otherwise);

/* These take an integer type, and the last two give its bits. */
term whole_fits(term x, struct type type);
term whole_wrap(term x, struct type type);
term whole_clamp(term x, struct type type);

#endif
