/* The types that suites speak of, and their values as bit patterns. */
#ifndef ORACLE_TYPE_H
#define ORACLE_TYPE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

typedef unsigned __int128 u128;
typedef __int128 i128;

/* A value of any type: its bit pattern, zero-extended. An f80 is held without its explicit leading
 * bit, so that all six float formats share one layout; value_load and value_store translate. */
typedef u128 bits;

enum type_kind { TYPE_NONE, TYPE_BOOL, TYPE_SIGNED, TYPE_UNSIGNED, TYPE_FLOAT };

/* It is passed for every case, so it is kept small enough for two registers. */
struct type {
  enum type_kind kind : 16;
  int16_t precision; /* floats: significand bits, the leading one included */
  int width;         /* bits in a value; 79 for f80 */
  int exponent;      /* fixed-point */
  int radix;         /* fixed-point; 0 for every other type */
};

enum { TYPE_NAME_SIZE = 32, LEAST_WIDTH = 2, MOST_WIDTH = 128 };

/* Reads "i16", "bf16", "bool" or "i32e-2r10". It checks the spelling, not the suites' limits. */
bool type_parse(const char *text, struct type *type);
const char *type_name(struct type type, char name[TYPE_NAME_SIZE]);
bool type_equal(struct type a, struct type b);

static inline struct type type_integer(bool is_signed, int width) {
  return (struct type){.kind = is_signed ? TYPE_SIGNED : TYPE_UNSIGNED, .width = width};
}
static inline struct type type_bool(void) { return (struct type){.kind = TYPE_BOOL, .width = 8}; }
static inline struct type type_f80(void) {
  return (struct type){.kind = TYPE_FLOAT, .width = 79, .precision = 64};
}
static inline bool type_is_signed(struct type t) { return t.kind == TYPE_SIGNED; }
static inline bool type_is_float(struct type t) { return t.kind == TYPE_FLOAT; }
static inline bool type_is_fixed(struct type t) { return t.radix != 0; }
static inline bool type_has_rep(struct type t) {
  return t.kind == TYPE_SIGNED || t.kind == TYPE_UNSIGNED;
}
static inline bool type_is_f80(struct type t) { return type_is_float(t) && t.precision == 64; }
/* Bytes in an array element: those of the narrowest standard integer that has room. */
static inline size_t type_size(struct type t) {
  if (t.width <= 8) return t.width > 0;
  int bits_of_width = 32 - __builtin_clz((unsigned)t.width - 1);
  return ((size_t)1 << bits_of_width) / 8;
}
/* An integer or a rep of an odd width, such as 24, is carried in a standard one, extended by its
 * sign. Any other type is its own carrier. */
static inline struct type type_carrier(struct type t) {
  if (type_has_rep(t)) t.width = 8 * (int)type_size(t);
  return t;
}
static inline bool type_has_odd_width(struct type t) { return type_carrier(t).width != t.width; }

static inline bits low_bits(int n) { return n >= 128 ? ~(bits)0 : ((bits)1 << (n & 127)) - 1; }
static inline int bit_length(u128 v) {
  if (v >> 64) return 128 - __builtin_clzll((uint64_t)(v >> 64));
  return v ? 64 - __builtin_clzll((uint64_t)v) : 0;
}
static inline bits sign_bit(struct type t) { return (bits)1 << ((t.width - 1) & 127); }

static inline bits integer_max(struct type t) { return low_bits(t.width - type_is_signed(t)); }
static inline bits integer_min(struct type t) { return type_is_signed(t) ? sign_bit(t) : 0; }
static inline bool integer_is_negative(struct type t, bits v) { return (v & integer_min(t)) != 0; }
/* The number that v stands for; the top half of u128 comes out negative. */
static inline i128 integer_value(struct type t, bits v) {
  return (i128)((v ^ integer_min(t)) - integer_min(t));
}
static inline u128 integer_magnitude(struct type t, bits v) {
  return integer_is_negative(t, v) ? -v & low_bits(t.width) : v;
}

/* Runs a statement in which `name` is a float type as a constant, so that what is inlined there is
 * specialised for each format. */
#define WITH_FLOAT_FORMAT(name, type, ...)         \
  switch ((type).precision) {                      \
    FLOAT_FORMAT_CASE(name, 16, 8, __VA_ARGS__)    \
    FLOAT_FORMAT_CASE(name, 16, 11, __VA_ARGS__)   \
    FLOAT_FORMAT_CASE(name, 32, 24, __VA_ARGS__)   \
    FLOAT_FORMAT_CASE(name, 64, 53, __VA_ARGS__)   \
    FLOAT_FORMAT_CASE(name, 79, 64, __VA_ARGS__)   \
    FLOAT_FORMAT_CASE(name, 128, 113, __VA_ARGS__) \
  default: __builtin_trap();                       \
  }
#define FLOAT_FORMAT_CASE(name, bits, digits, ...)                                         \
  case digits: {                                                                           \
    const struct type name = {.kind = TYPE_FLOAT, .width = (bits), .precision = (digits)}; \
    __VA_ARGS__;                                                                           \
  } break;

static inline int float_bias(struct type t) { return (1 << (t.width - t.precision - 1)) - 1; }
static inline bits float_magnitude(struct type t, bits v) { return v & ~sign_bit(t); }
static inline bits float_fraction(struct type t, bits v) { return v & low_bits(t.precision - 1); }
/* The biased exponent field. */
static inline int float_field(struct type t, bits v) {
  return (int)(float_magnitude(t, v) >> (t.precision - 1));
}
static inline bits float_pack(struct type t, bool negative, int field, bits fraction) {
  return (negative ? sign_bit(t) : 0) | (bits)field << (t.precision - 1) | fraction;
}
static inline bits float_one(struct type t) { return float_pack(t, false, float_bias(t), 0); }
static inline bits float_infinity(struct type t) {
  return float_pack(t, false, 2 * float_bias(t) + 1, 0);
}
static inline bits float_nan(struct type t) {
  return float_infinity(t) | (bits)1 << (t.precision - 2);
}
static inline bool float_is_finite(struct type t, bits v) {
  return float_magnitude(t, v) < float_infinity(t);
}
static inline bool float_is_nan(struct type t, bits v) {
  return float_magnitude(t, v) > float_infinity(t);
}
/* Numbers the floats in order of value, with both zeros at 0. */
static inline i128 float_rank(struct type t, bits v) {
  i128 magnitude = (i128)float_magnitude(t, v);
  return v & sign_bit(t) ? -magnitude : magnitude;
}
static inline bits float_at_rank(struct type t, i128 rank) {
  return rank < 0 ? sign_bit(t) | -(bits)rank : (bits)rank;
}

/* Keys of any type sort in order of value, with -0 before +0. */
static inline bits value_key(struct type t, bits v) {
  if (!type_is_float(t)) return v ^ integer_min(t);
  return v & sign_bit(t) ? ~v & low_bits(t.width) : v | sign_bit(t);
}
static inline bits value_at_key(struct type t, bits key) {
  if (!type_is_float(t)) return key ^ integer_min(t);
  return key & sign_bit(t) ? key ^ sign_bit(t) : ~key & low_bits(t.width);
}

#endif
