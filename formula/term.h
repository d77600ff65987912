/* Formulas over bit vectors, for proofs. A truth value is a term of one bit, and a float is its bit
 * pattern. Terms never change and are never freed, and two that are built alike are one pointer.
 * Each function simplifies what it builds. Nothing here is thread-safe. */
#ifndef FORMULA_TERM_H
#define FORMULA_TERM_H

#include "oracle/exact.h"

enum term_kind {
  TERM_CONSTANT,
  TERM_VARIABLE,
  TERM_NOT,
  TERM_AND,
  TERM_OR,
  TERM_XOR,
  TERM_CONCAT,  /* the high part first */
  TERM_EXTRACT, /* from bit `detail` upward */
  TERM_SIGN_EXTEND,
  TERM_SELECT,
  TERM_EQUAL,
  TERM_BELOW, /* unsigned */
  TERM_LESS,  /* signed */
  TERM_ADD,
  TERM_SUBTRACT,
  TERM_MULTIPLY,
  TERM_QUOTIENT,   /* unsigned; 0 for a divisor of 0 */
  TERM_REMAINDER,  /* unsigned; the dividend for a divisor of 0 */
  TERM_ROOT,       /* unsigned, rounded down */
  TERM_SHIFT_LEFT, /* a count of the width or more shifts everything out */
  TERM_SHIFT_RIGHT,
  TERM_SHIFT_SIGNED,
  /* These round to nearest. A NaN that they give may be any NaN. */
  TERM_FLOAT_ADD,
  TERM_FLOAT_SUBTRACT,
  TERM_FLOAT_MULTIPLY,
  TERM_FLOAT_DIVIDE,
  TERM_FLOAT_FUSED, /* x * y + z */
  TERM_FLOAT_ROOT,
  TERM_FLOAT_NEGATE,
  TERM_FLOAT_MAGNITUDE,
  TERM_FLOAT_INTEGRAL, /* `detail` is an enum integral */
  TERM_FLOAT_CONVERT,
  TERM_FLOAT_FROM_SIGNED,
  TERM_FLOAT_TO_SIGNED, /* truncates; 0 for a value that does not fit */
  TERM_FLOAT_EQUAL,
  TERM_FLOAT_LESS,
  TERM_FLOAT_IS_NAN,
  TERM_KINDS
};

enum integral {
  INTEGRAL_EVEN,
  INTEGRAL_AWAY,
  INTEGRAL_UP,
  INTEGRAL_DOWN,
  INTEGRAL_ZERO,
  INTEGRALS
};

/* What a variable stands for. */
enum origin {
  ORIGIN_OPERAND = 1,  /* an operand of the case in question */
  ORIGIN_ELEMENT = 2,  /* an element of an operand's array */
  ORIGIN_POSITION = 4, /* the length of the arrays, or a place in them */
  ORIGIN_ADDRESS = 8,
  ORIGIN_CHOICE = 16,  /* something that a compiler may do or leave */
  ORIGIN_UNKNOWN = 32, /* memory that was never written, and the like */
  ORIGIN_STAND_IN = 64 /* a product or a quotient that was taken out of a formula */
};

typedef const struct term *term;
struct term {
  enum term_kind kind;
  int width;
  int detail;            /* a variable's number, and see the kinds */
  int operand_precision; /* 0 unless the operands are floats */
  int precision;         /* 0 unless a float operation gives the result */
  unsigned origins;      /* of all its variables */
  term operand[3];
  mpz_t value; /* of a constant; never negative */
  /* These follow from the rest. The first is greater than its operands', and the others are bounds.
   */
  size_t number;
  int unsigned_bits, signed_bits, low_zeros;
};

/* Each takes the value modulo 2^width. */
term term_of_integer(int width, const mpz_t value);
term term_of_bits(int width, bits value);
term term_of_int(int width, int64_t value);
static inline term term_truth(bool value) { return term_of_int(1, value); }
term term_variable(enum origin origin, int number, int width);

static inline bool term_is_constant(term x) { return x->kind == TERM_CONSTANT; }
static inline bool term_is_zero(term x) { return term_is_constant(x) && mpz_sgn(x->value) == 0; }
static inline bool term_is_ones(term x) {
  return term_is_constant(x) && mpz_popcount(x->value) == (mp_bitcnt_t)x->width;
}
/* A constant's low 64 bits, after extension by its sign. */
int64_t term_int(term x);
/* The same without extension. */
uint64_t term_word(term x);
/* How many terms there are. */
size_t terms_made(void);

term term_not(term x);
term term_and(term x, term y);
term term_or(term x, term y);
term term_xor(term x, term y);
static inline term term_implies(term x, term y) { return term_or(term_not(x), y); }
term term_select(term condition, term then, term otherwise);

term term_concat(term high, term low);
term term_extract(term x, int low, int width);
static inline term term_sign(term x) { return term_extract(x, x->width - 1, 1); }
/* Extends, or cuts the high bits off. */
term term_resize(term x, int width, bool is_signed);
/* With `part` in the place of the bits from `low` upward. */
term term_with_bits(term x, int low, term part);
/* With its parts of that width in the other order. */
term term_reverse(term x, int part);

term term_equal(term x, term y);
term term_less(term x, term y, bool is_signed);
static inline term term_at_most(term x, term y, bool is_signed) {
  return term_not(term_less(y, x, is_signed));
}
static inline term term_equals_int(term x, int64_t value) {
  return term_equal(x, term_of_int(x->width, value));
}

term term_add(term x, term y);
term term_subtract(term x, term y);
static inline term term_negate(term x) { return term_subtract(term_of_int(x->width, 0), x); }
/* Of a signed value; the result is unsigned. */
term term_magnitude(term x);
term term_multiply(term x, term y);
/* These truncate, as C does. */
term term_quotient(term x, term y, bool is_signed);
term term_remainder(term x, term y, bool is_signed);
term term_root(term x);
/* The zeros at one end. Both counts are as wide as x. */
term term_count_zeros(term x, bool from_lowest, term of_zero);
term term_count_ones(term x);
/* `kind` is one of the three shifts, and the count is unsigned and as wide as x. */
term term_shift(enum term_kind kind, term x, term count);

/* Any kind from TERM_FLOAT_ADD to TERM_FLOAT_MAGNITUDE; the operands that it lacks are null. */
term term_float(enum term_kind kind, struct type format, term x, term y, term z);
term term_float_integral(struct type format, term x, enum integral way);
term term_float_convert(struct type to, struct type from, term x);
term term_float_from_signed(struct type to, term x);
term term_float_to_signed(int width, struct type from, term x);
/* The value truncated, and whether that fits. */
term term_float_to_integer(struct type from, term x, struct type to, term *fits);
term term_float_equal(struct type format, term x, term y);
term term_float_less(struct type format, term x, term y);
term term_float_at_most(struct type format, term x, term y);
term term_float_is_nan(struct type format, term x);
term term_float_is_finite(struct type format, term x);
/* 2^exponent, which must be a normal value. */
term term_float_power(struct type format, int exponent);

#endif
