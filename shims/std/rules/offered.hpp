// Which functions the library has at all, judged by their most ordinary call.
#ifndef NUMCERT_STD_OFFERED_HPP
#define NUMCERT_STD_OFFERED_HPP

// numcert defines this once, to see that the compiler can say no.
#ifdef NUMCERT_CONTROL
static_assert(false, "the control must be refused");
#endif

namespace offered {
#ifdef NUMCERT_STD_NUMERIC_HPP
constexpr bool add_sat = accepts<op::add_sat, int, int>;
constexpr bool sub_sat = accepts<op::sub_sat, int, int>;
constexpr bool mul_sat = accepts<op::mul_sat, int, int>;
constexpr bool div_sat = accepts<op::div_sat, int, int>;
constexpr bool saturate_cast = accepts<op::saturate_cast<int>, int>;
constexpr bool any_saturation = add_sat || sub_sat || mul_sat || div_sat || saturate_cast;
constexpr bool midpoint = accepts<op::midpoint, int, int>;
#endif
#ifdef NUMCERT_STD_CMATH_HPP
constexpr bool lerp = accepts<op::lerp, double, double, double>;
#endif
} // namespace offered

#endif
