// The functions of <numeric>. Those of [numeric.sat] go by their C++26 names where the library has
// them, and otherwise by the names of P0543.
#ifndef NUMCERT_STD_NUMERIC_HPP
#define NUMCERT_STD_NUMERIC_HPP

#include <numeric>

#include "call.hpp"

namespace p0543 {
using namespace std;
struct add FORWARD_TO(add_sat);
struct sub FORWARD_TO(sub_sat);
struct mul FORWARD_TO(mul_sat);
struct div FORWARD_TO(div_sat);
template <class R> struct cast FORWARD_TO(saturate_cast<R>);
} // namespace p0543

namespace cxx26 {
using namespace std;
struct add FORWARD_TO(saturating_add);
struct sub FORWARD_TO(saturating_sub);
struct mul FORWARD_TO(saturating_mul);
struct div FORWARD_TO(saturating_div);
template <class R> struct cast FORWARD_TO(saturating_cast<R>);
} // namespace cxx26

namespace p0811 {
using namespace std;
struct middle FORWARD_TO(midpoint);
} // namespace p0811

namespace op {
template <class Newer, class Older>
using either = std::conditional_t<accepts<Newer, int, int>, Newer, Older>;

using add_sat = either<cxx26::add, p0543::add>;
using sub_sat = either<cxx26::sub, p0543::sub>;
using mul_sat = either<cxx26::mul, p0543::mul>;
using div_sat = either<cxx26::div, p0543::div>;
template <class R>
using saturate_cast =
    std::conditional_t<accepts<cxx26::cast<int>, int>, cxx26::cast<R>, p0543::cast<R>>;
using midpoint = p0811::middle;
} // namespace op

#endif
