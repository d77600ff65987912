/* The workings of NUMCERT_STICKY_FLAG; private to numcert/kit.h. */
#ifndef NUMCERT_KIT_FLAGS_H
#define NUMCERT_KIT_FLAGS_H

// clang-format off
#define NUMCERT_FLAG_ENTRY_(id, heading, name, form) \
  static const struct numcert_entry NUMCERT_JOIN_(id, _entry) = { \
      NUMCERT_SUITE_ heading, NUMCERT_CODE_OF_(NUMCERT_SUITE_ heading, id), "" name, {0, 0, 0, 0}, \
      form, 0, NULL, 0, NUMCERT_VARIANT_ heading, NULL, NULL}; \
  NUMCERT_LINK_(id)

/* Runs two statements, the first with the flag clear and the second with it set. */
#define NUMCERT_TRY_FLAG_(bits, write, read, first, second) \
  write(0); \
  first; \
  bits = read() ? NUMCERT_FLAG_RAISED : 0; \
  write(1); \
  second; \
  bits |= read() ? NUMCERT_FLAG_KEPT : 0; \
  write(0)

/* A compiler may not know that an instruction sets the flag. Volatile values keep each call
 * between the writing and the reading. */
#define NUMCERT_FLAG_(id, heading, name, write, read, arity, R, A, B, C, ...) \
  static inline NUMCERT_FUNCTION_(NUMCERT_JOIN_(id, _call), R, A, B, C, __VA_ARGS__) \
  __attribute__((noinline)) static uint8_t NUMCERT_JOIN_(id, _one)(A a, B b, C t) { \
    A volatile a_ = a; \
    B volatile b_ = b; \
    C volatile c_ = t; \
    R volatile out_[2]; \
    int bits; \
    NUMCERT_TRY_FLAG_(bits, write, read, out_[0] = NUMCERT_JOIN_(id, _call)(a_, b_, c_), \
                      out_[1] = NUMCERT_JOIN_(id, _call)(a_, b_, c_)); \
    R first = out_[0]; \
    return (uint8_t)(bits | (first != out_[1] ? NUMCERT_FLAG_MATTERS : 0)); \
  } \
  NUMCERT_LOOP_(id, NUMCERT_JOIN_(id, _one), arity, uint8_t, A, B, C) \
  NUMCERT_FLAG_ENTRY_(id, heading, name, NUMCERT_FLAG)
// clang-format on

#endif
