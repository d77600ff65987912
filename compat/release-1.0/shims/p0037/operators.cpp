// The operands that the operator OP is tried on, in groups.
#include "offer.hpp"
#include "operations.hpp"

#ifndef OP
#define OP op_add
#define GROUP binary
#endif

namespace numcert_p0037 {
namespace {

template <class Op, int E, int F> void each_sign() {
  offer<Op, fixed<i8, E>, fixed<i8, F>>();
  offer<Op, fixed<i8, E>, fixed<u8, F>>();
  offer<Op, fixed<u8, E>, fixed<i8, F>>();
  offer<Op, fixed<u8, E>, fixed<u8, F>>();
}

template <class Op> void binary() {
  each_sign<Op, -4, -4>();
  each_sign<Op, -7, -3>();
  each_sign<Op, 2, -5>();
  offer<Op, fixed<i32, -16>, fixed<i32, -8>>();
  offer<Op, fixed<u32, -4>, fixed<i16, -12>>();
  offer<Op, fixed<i64, -32>, fixed<u32, -9>>();
  offer<Op, fixed<i32, 5>, fixed<u64, -20>>();
  offer<Op, fixed<i8, -4>, number<u8>>();
  offer<Op, number<i32>, fixed<i32, -8>>();
}

// With one pair of 16-bit reps, whose 2^32 inputs the standard level exhausts.
template <class Op> void binary_whole() {
  binary<Op>();
  offer<Op, fixed<i16, -8>, fixed<i16, -4>>();
}

template <class Op> void floats() {
  offer<Op, fixed<i32, -16>, number<float>>();
  offer<Op, number<float>, fixed<u16, -4>>();
  // x87 rounds a double operation twice, whoever asks for it.
  if constexpr (FLT_EVAL_METHOD != 2) offer<Op, fixed<i64, -32>, number<double>>();
}

template <class Op> void constants() {
#ifdef NUMCERT_P0037_CONSTANT
  offer<Op, fixed<i16, -8>, constant<100>>();
  offer<Op, fixed<u8, 0>, constant<-8>>();
  offer<Op, constant<48>, fixed<i16, -4>>();
#endif
}

template <class Op> void radixes() {
  offer<Op, fixed<i8, -2, 10>, fixed<u8, 1, 10>>();
  offer<Op, fixed<i64, -2, 10>, fixed<i32, -6, 10>>();
  offer<Op, fixed<u8, 1, 3>, fixed<i8, -3, 3>>();
  offer<Op, fixed<i8, -2, 10>, number<i8>>();
}

template <class Op> void mixed() {
  offer<Op, fixed<i8, -3>, fixed<i8, -2, 10>>();
  offer<Op, fixed<u8, -1, 3>, fixed<i8, -2>>();
}

template <class Op> void assignments() {
  offer<Op, fixed<i8, -4>, fixed<u8, -2>>();
  offer<Op, fixed<u8, 1>, fixed<i8, -3>>();
  offer<Op, fixed<i32, -16>, fixed<i16, -8>>();
  offer<Op, fixed<i64, -20>, fixed<i32, -24>>();
  offer<Op, fixed<i8, -2>, number<i8>>();
  offer<Op, number<i8>, fixed<i8, -3>>();
}

template <class Op> void unary() {
  offer<Op, fixed<i8, -4>>();
  offer<Op, fixed<u8, 2>>();
  offer<Op, fixed<i16, -8>>();
  offer<Op, fixed<u16, -7>>();
  offer<Op, fixed<i64, -16>>();
  offer<Op, fixed<u64, 0>>();
}

template <class Op> void shifts() {
  offer<Op, fixed<i8, -4>, number<i8>>();
  offer<Op, fixed<u8, 2>, number<u8>>();
  offer<Op, fixed<u32, -16>, number<i32>>();
  offer<Op, fixed<i64, -32>, number<i32>>();
}

template <class Op> void constant_shifts() {
#ifdef NUMCERT_P0037_CONSTANT
  offer<Op, fixed<i8, -4>, constant<3>>();
  offer<Op, fixed<u16, -8>, constant<40>>();
#endif
}

} // namespace

NUMCERT_P0037_REGISTER(GROUP<OP>)

} // namespace numcert_p0037
