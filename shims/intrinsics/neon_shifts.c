/* NEON's saturating and rounding shifts. */
#ifdef __ARM_NEON
#include "neon_types.h"

/* A count in a register is the signed low byte of its lane. */
#define BY_REGISTER(T, bits, profile, name)     \
  NEON("q.shl." #T ".i8." profile, T, T, T, i8, \
       name(a, __builtin_convertvector(b, VECTOR_OF(i##bits, 128 / bits))))
#define REGISTER_SHIFTS(T, suffix, bits)                \
  BY_REGISTER(T, bits, "floor.sat", vqshlq_##suffix)    \
  BY_REGISTER(T, bits, "half-up.sat", vqrshlq_##suffix) \
  BY_REGISTER(T, bits, "half-up.wrap", vrshlq_##suffix)
EACH_TO_64(REGISTER_SHIFTS)

/* An immediate count is part of the instruction, so each of `counts` from `first` on is a case. */
#define COUNTS_8(k, name) \
  COUNT(k, name)          \
  COUNT(k + 1, name)      \
  COUNT(k + 2, name)      \
  COUNT(k + 3, name) COUNT(k + 4, name) COUNT(k + 5, name) COUNT(k + 6, name) COUNT(k + 7, name)
#define COUNTS_16(k, name) COUNTS_8(k, name) COUNTS_8(k + 8, name)
#define COUNTS_32(k, name) COUNTS_16(k, name) COUNTS_16(k + 16, name)
#define COUNTS_64(k, name) COUNTS_32(k, name) COUNTS_32(k + 32, name)
#define COUNT(k, name) \
  case k:              \
    return name(lanes, k)[0];
#define BY_IMMEDIATE(...) BY_IMMEDIATE_NAMED(NUMCERT_ID_, __VA_ARGS__)
#define BY_IMMEDIATE_NAMED(function, suite, R, A, first, counts, name) \
  static R function(A a, u8 count) {                                   \
    VECTOR_OF(A, 16 / sizeof(A)) lanes = {a};                          \
    switch (count) { COUNTS_##counts(first, name) }                    \
    __builtin_trap();                                                  \
  }                                                                    \
  NUMCERT_BINARY(suite, R, A, u8, function(a, b))                      \
  NUMCERT_WHERE(suite, "b >= " #first " && b < " #first " + " #counts)

/* The shift that accumulates adds a whole number, so it rounds as the sum would. */
#define IMMEDIATE_SHIFTS(T, suffix, bits)                                        \
  BY_IMMEDIATE("q.shl." #T ".u8.floor.sat", T, T, 0, bits, vqshlq_n_##suffix)    \
  BY_IMMEDIATE("q.shr." #T ".u8.half-up.wrap", T, T, 1, bits, vrshrq_n_##suffix) \
  NEON("q.add." #T "." #T "." #T "e-5.half-up.wrap", T, T, T, T, vrsraq_n_##suffix(a, b, 5))
EACH_TO_64(IMMEDIATE_SHIFTS)

#define TO_UNSIGNED(bits)                                                             \
  BY_IMMEDIATE("q.shl.u" #bits ".i" #bits ".u8.floor.sat", u##bits, i##bits, 0, bits, \
               vqshluq_n_s##bits)
TO_UNSIGNED(8)
TO_UNSIGNED(16)
TO_UNSIGNED(32)
TO_UNSIGNED(64)

#define NARROW(R, A, bits, profile, name) \
  BY_IMMEDIATE("q.shr." #R "." #A ".u8." profile, R, A, 1, bits, name)
#define NARROWING_SHIFTS(narrow, wide)                                 \
  NARROW(i##narrow, i##wide, narrow, "half-up.wrap", vrshrn_n_s##wide) \
  NARROW(u##narrow, u##wide, narrow, "half-up.wrap", vrshrn_n_u##wide) \
  NARROW(i##narrow, i##wide, narrow, "floor.sat", vqshrn_n_s##wide)    \
  NARROW(u##narrow, u##wide, narrow, "floor.sat", vqshrn_n_u##wide)    \
  NARROW(u##narrow, i##wide, narrow, "floor.sat", vqshrun_n_s##wide)   \
  NARROW(i##narrow, i##wide, narrow, "half-up.sat", vqrshrn_n_s##wide) \
  NARROW(u##narrow, u##wide, narrow, "half-up.sat", vqrshrn_n_u##wide) \
  NARROW(u##narrow, i##wide, narrow, "half-up.sat", vqrshrun_n_s##wide)
EACH_NARROWING(NARROWING_SHIFTS)
#endif
