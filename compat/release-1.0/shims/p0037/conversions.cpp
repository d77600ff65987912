// Conversions and fractions, in groups. Each is a template so that only GROUP is compiled.
#include "offer.hpp"
#include "operations.hpp"

#ifndef GROUP
#define GROUP binary
#endif

namespace numcert_p0037 {
namespace {

template <template <class> class Op, class A, class B> void both_ways() {
  offer_to<Op, A, B>();
  offer_to<Op, B, A>();
}

template <template <class> class Op = op_convert> void binary() {
  both_ways<Op, fixed<i8, -4>, fixed<u8, -1>>();
  both_ways<Op, fixed<i16, -15>, fixed<i8, 2>>();
  both_ways<Op, fixed<u16, -8>, fixed<i64, -20>>();
  both_ways<Op, fixed<i64, -32>, fixed<u64, -3>>();
  both_ways<Op, fixed<u64, -20>, fixed<u32, 0>>();
  offer_to<Op, fixed<i16, -4>, fixed<i32, -16>>();
}

template <template <class> class Op = op_convert> void integers() {
  both_ways<Op, fixed<i16, -8>, number<i8>>();
  both_ways<Op, fixed<u8, 3>, number<i16>>();
  both_ways<Op, fixed<i64, -16>, number<u64>>();
}

template <template <class> class Op = op_convert> void floats() {
  both_ways<Op, fixed<i32, -16>, number<float>>();
  both_ways<Op, fixed<i64, -32>, number<double>>();
  both_ways<Op, fixed<u16, 4>, number<double>>();
  offer_to<Op, number<float>, fixed<u64, -11>>();
}

template <template <class> class Op = op_convert> void radixes() {
  both_ways<Op, fixed<i16, -2, 10>, fixed<i8, 1, 10>>();
  both_ways<Op, fixed<i64, -2, 10>, fixed<i64, -9, 10>>();
  both_ways<Op, fixed<i16, -2, 10>, number<i16>>();
  both_ways<Op, fixed<i64, -2, 10>, number<double>>();
}

template <template <class> class Op = op_convert> void mixed() {
  both_ways<Op, fixed<i16, -2, 10>, fixed<i16, -7>>();
}

template <class N = number<i8>, class Wide = number<i32>> void fractions() {
#ifdef NUMCERT_P0037_FRACTION
  offer_to<op_fraction_to, fixed<i16, -8>, N, N>();
  offer_to<op_fraction_to, fixed<u8, 2>, number<u8>, N>();
  offer_to<op_fraction_to, fixed<i32, -16>, Wide, Wide>();
#endif
}

template <class N = number<i8>, class Wide = number<i32>> void deduced_fractions() {
#if defined(NUMCERT_P0037_FRACTION) && defined(NUMCERT_P0037_DEDUCE)
  offer<op_fraction, N, N>();
  offer<op_fraction, N, number<u8>>();
  offer<op_fraction, Wide, Wide>();
#endif
}

} // namespace

NUMCERT_P0037_REGISTER(GROUP<>)

} // namespace numcert_p0037
