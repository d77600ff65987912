/* The suites on offer, as OPERATION(suite, function, result type, operand type, operands). Each
 * suite of 2^32 inputs takes two million launches, so there are few of those. */
#ifndef NUMCERT_OPENCL_OPERATIONS_H
#define NUMCERT_OPENCL_OPERATIONS_H

// clang-format off
#define EACH_TYPE(X, first)                                  \
  X(first, i8) X(first, u8) X(first, i16) X(first, u16)      \
  X(first, i32) X(first, u32) X(first, i64) X(first, u64)

#define PAIR(function, T) OPERATION(#function "." #T, #function, T, T, 2)
#define CAST(To, From) OPERATION("saturate_cast." #To "." #From, "convert_" NAME_##To "_sat", To, From, 1)
#define CASTS_TO(To) CAST(To, i8) CAST(To, u8) CAST(To, i16) CAST(To, u16) CAST(To, i64) CAST(To, u64)

#define EACH_SATURATION                                   \
  EACH_TYPE(PAIR, add_sat) EACH_TYPE(PAIR, sub_sat)       \
  CASTS_TO(i8) CASTS_TO(u8) CASTS_TO(i16) CASTS_TO(u16)   \
  CASTS_TO(i32) CASTS_TO(u32) CASTS_TO(i64) CASTS_TO(u64) \
  CAST(u8, i32) CAST(i32, u32)

#define ACCUMULATE(function, T) OPERATION("q.mac." #T ".floor.sat", #function, T, T, 3)
#define ABSOLUTE(U, I) OPERATION("q.abs." #U "." #I ".floor.sat", "abs", U, I, 1)
#define HALVES(T, bits)                                   \
  OPERATION("q.mean." #T ".floor.sat", "hadd", T, T, 2)   \
  OPERATION("q.mean." #T ".ceil.sat", "rhadd", T, T, 2)   \
  OPERATION("q.mul." #T "e" #bits "." #T "." #T ".floor.sat", "mul_hi", T, T, 2)

/* A device may flush a subnormal float to zero, which would show in a rounding up or down. */
#define EACH_Q                                                                          \
  EACH_TYPE(ACCUMULATE, mad_sat) ABSOLUTE(u8, i8) ABSOLUTE(u16, i16) ABSOLUTE(u64, i64) \
  HALVES(i8, 8) HALVES(u8, 8) HALVES(i32, 32) HALVES(u32, 32) HALVES(i64, 64) HALVES(u64, 64) \
  OPERATION("q.convert.i16.f32.half-even.sat", "convert_short_sat_rte", i16, f32, 1)
// clang-format on

#define EACH_OPERATION EACH_SATURATION EACH_Q

typedef float f32;

/* Each type's name in OpenCL C. */
#define NAME_f32 "float"
#define NAME_i8 "char"
#define NAME_u8 "uchar"
#define NAME_i16 "short"
#define NAME_u16 "ushort"
#define NAME_i32 "int"
#define NAME_u32 "uint"
#define NAME_i64 "long"
#define NAME_u64 "ulong"

#endif
