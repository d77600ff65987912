/* The suites on offer, as PAIR(function, T) and CAST(To, From). */
#ifndef NUMCERT_OPENCL_OPERATIONS_H
#define NUMCERT_OPENCL_OPERATIONS_H

// clang-format off
#define EACH_TYPE(X, first)                                  \
  X(first, i8) X(first, u8) X(first, i16) X(first, u16)      \
  X(first, i32) X(first, u32) X(first, i64) X(first, u64)

#define CASTS_TO(CAST, To) \
  CAST(To, i8) CAST(To, u8) CAST(To, i16) CAST(To, u16) CAST(To, i64) CAST(To, u64)

/* Only two casts are from 32 bits: each takes two million launches to cover its inputs. */
#define EACH_OPERATION(PAIR, CAST)                                                \
  EACH_TYPE(PAIR, add_sat) EACH_TYPE(PAIR, sub_sat)                               \
  CASTS_TO(CAST, i8) CASTS_TO(CAST, u8) CASTS_TO(CAST, i16) CASTS_TO(CAST, u16)   \
  CASTS_TO(CAST, i32) CASTS_TO(CAST, u32) CASTS_TO(CAST, i64) CASTS_TO(CAST, u64) \
  CAST(u8, i32) CAST(i32, u32)
// clang-format on

/* Each type's name in OpenCL C. */
#define NAME_i8 "char"
#define NAME_u8 "uchar"
#define NAME_i16 "short"
#define NAME_u16 "ushort"
#define NAME_i32 "int"
#define NAME_u32 "uint"
#define NAME_i64 "long"
#define NAME_u64 "ulong"

#endif
