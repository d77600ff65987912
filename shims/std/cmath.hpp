// The function of <cmath>.
#ifndef NUMCERT_STD_CMATH_HPP
#define NUMCERT_STD_CMATH_HPP

#include <cmath>

#include "call.hpp"

namespace p0811 {
using namespace std;
struct interpolate FORWARD_TO(lerp);
} // namespace p0811

namespace op {
using lerp = p0811::interpolate;
} // namespace op

#endif
