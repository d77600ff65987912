/* Macros that write a shim's loops and its table, for C and C++ with GCC or Clang on ELF targets.
 *
 *   NUMCERT_BINARY("add_sat.i16", int16_t, int16_t, int16_t, my_add(a, b))
 *   NUMCERT_SHIM("mylib", "1.2")
 *
 * An operation is a suite name, the C types of the result and the operands, and an expression in
 * a, b and t. Operations may be spread over several files; NUMCERT_SHIM stands in one of them. */
#ifndef NUMCERT_KIT_H
#define NUMCERT_KIT_H

#include <float.h>
#include <numcert/shim.h>

/* The name of the target's long double in a suite: "lerp." NUMCERT_LONG_DOUBLE. */
#if LDBL_MANT_DIG == 53
#define NUMCERT_LONG_DOUBLE "f64"
#elif LDBL_MANT_DIG == 64
#define NUMCERT_LONG_DOUBLE "f80"
#elif LDBL_MANT_DIG == 113
#define NUMCERT_LONG_DOUBLE "f128"
#endif

/* An operation in the loop and scalar forms. */
#define NUMCERT_UNARY(suite, R, A, ...) NUMCERT_UNARY_AS(NUMCERT_PLAIN(suite), R, A, __VA_ARGS__)
#define NUMCERT_BINARY(suite, R, A, B, ...) \
  NUMCERT_BINARY_AS(NUMCERT_PLAIN(suite), R, A, B, __VA_ARGS__)
#define NUMCERT_TERNARY(suite, R, A, B, C, ...) \
  NUMCERT_TERNARY_AS(NUMCERT_PLAIN(suite), R, A, B, C, __VA_ARGS__)

/* The same with a heading in place of the name, which is one of these three. */
#define NUMCERT_PLAIN(suite) (suite, NULL, NUMCERT_UNSTATED, 0, 0, 0)
#define NUMCERT_VARIANT(suite, variant) (suite, variant, NUMCERT_UNSTATED, 0, 0, 0)
#define NUMCERT_TYPED(suite, kind, bits, exponent, radix) (suite, NULL, kind, bits, exponent, radix)
#define NUMCERT_UNARY_AS(heading, R, A, ...) \
  NUMCERT_FORMS_(NUMCERT_ID_, heading, 1, R, A, char, char, __VA_ARGS__)
#define NUMCERT_BINARY_AS(heading, R, A, B, ...) \
  NUMCERT_FORMS_(NUMCERT_ID_, heading, 2, R, A, B, char, __VA_ARGS__)
#define NUMCERT_TERNARY_AS(heading, R, A, B, C, ...) \
  NUMCERT_FORMS_(NUMCERT_ID_, heading, 3, R, A, B, C, __VA_ARGS__)

/* The constant form of an operation of `arity` operands, with operand number `operand` (0 for a)
 * constant. `set` is BYTES (all 256), EDGES (of a wider integer) or REALS. Unused types are char.
 */
#define NUMCERT_CONSTANTS(heading, arity, operand, set, R, A, B, C, ...) \
  NUMCERT_CONSTANT_(NUMCERT_ID_, heading, arity, operand, set, R, A, B, C, __VA_ARGS__)

/* An operation on two integers of type T in every form, with each operand constant in turn. */
#define NUMCERT_INTEGER_PAIR(suite, set, T, ...)                                 \
  NUMCERT_BINARY(suite, T, T, T, __VA_ARGS__)                                    \
  NUMCERT_CONSTANTS(NUMCERT_PLAIN(suite), 2, 0, set, T, T, T, char, __VA_ARGS__) \
  NUMCERT_CONSTANTS(NUMCERT_PLAIN(suite), 2, 1, set, T, T, T, char, __VA_ARGS__)

/* A function on vectors, as the loop form. Each of the `arity` operands a, b and t is a V whose
 * lanes are of the type A. The expression's value starts with as many results, of the type R. */
#define NUMCERT_VECTORS(heading, arity, R, A, V, ...) \
  NUMCERT_VECTORS_(NUMCERT_ID_, heading, arity, R, A, V, __VA_ARGS__)

/* A hand-written numcert_batch, as the loop form. */
#define NUMCERT_BATCH(heading, batch) \
  NUMCERT_ENTRY_(NUMCERT_ID_, heading, batch, NUMCERT_LOOP, 0, NULL, 0, NULL)

/* What the library documents of a suite: that its results may be some steps off, and that it is
 * defined only under a condition, which is a string as for --where. */
#define NUMCERT_TOLERANCE(suite, steps) \
  NUMCERT_STATEMENT_(NUMCERT_ID_, suite, NUMCERT_WITHIN, NUMCERT_QUOTE_(steps))
#define NUMCERT_WHERE(suite, condition) \
  NUMCERT_STATEMENT_(NUMCERT_ID_, suite, NUMCERT_CONDITION, condition)

/* A sticky overflow flag of an operation, under a name. `write(0)` clears it, `write(1)` sets it,
 * and `read()` is not 0 while it is set. Unused types are char. */
#define NUMCERT_STICKY_FLAG(heading, name, write, read, arity, R, A, B, C, ...) \
  NUMCERT_FLAG_(NUMCERT_ID_, heading, name, write, read, arity, R, A, B, C, __VA_ARGS__)

/* midpoint.ptr from an expression in the pointers a and b: generic over several element types, or
 * for the one element type T. */
#define NUMCERT_POINTERS(...) NUMCERT_POINTERS_(NUMCERT_ID_, NUMCERT_ELEMENTS_, char, __VA_ARGS__)
#define NUMCERT_POINTERS_TO(T, ...) NUMCERT_POINTERS_(NUMCERT_ID_, NUMCERT_ELEMENT_, T, __VA_ARGS__)

/* Defines numcert_shim(), with every operation of every file linked into the shim. */
#define NUMCERT_SHIM(name, version) \
  const struct numcert_descriptor *numcert_shim(void) { return numcert_describe_(name, version); }

#include <numcert/kit_detail.h>
#include <numcert/kit_flags.h>
#include <numcert/kit_vectors.h>

#endif
