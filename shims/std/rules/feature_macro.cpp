// A header defines a feature-test macro exactly when the library has the whole feature, under the
// names that the macro's value stands for. The header comes first and its macros are read at once,
// so that no other can define them in its place.
#if defined(OP_VERSION)
#include <version>
#define HEADER "<version>"
#elif defined(OP_LERP)
#include <cmath>
#define HEADER "<cmath>"
#else
#include <numeric>
#define HEADER "<numeric>"
#endif

#ifdef __cpp_lib_interpolate
[[maybe_unused]] constexpr long interpolate = __cpp_lib_interpolate;
#else
[[maybe_unused]] constexpr long interpolate = 0;
#endif
#ifdef __cpp_lib_saturation_arithmetic
[[maybe_unused]] constexpr long saturation = __cpp_lib_saturation_arithmetic;
#else
[[maybe_unused]] constexpr long saturation = 0;
#endif

#include "../numeric.hpp"
#ifndef OP_SATURATION
#include "../cmath.hpp"
#endif

#include "offered.hpp"

#if defined(OP_SATURATION)
static_assert(saturation != 0 || offered::any_saturation, "[numeric.sat] is not offered");
#elif defined(OP_MIDPOINT) || defined(OP_LERP)
static_assert(interpolate != 0 || offered::midpoint || offered::lerp, "P0811 is not offered");
#elif defined(OP_VERSION)
static_assert(saturation != 0 || interpolate != 0 || offered::any_saturation || offered::midpoint ||
                  offered::lerp,
              "the features of both papers are not offered");
#endif

#ifndef NUMCERT_PROBE
#if defined(OP_MIDPOINT) || defined(OP_LERP) || defined(OP_VERSION)
static_assert(interpolate >= 201902 || !(offered::midpoint && offered::lerp),
              "midpoint and lerp exist, so " HEADER " must define __cpp_lib_interpolate >= 201902");
static_assert(interpolate == 0 || (offered::midpoint && offered::lerp),
              HEADER " defines __cpp_lib_interpolate, so midpoint and lerp must exist");
#endif

#if defined(OP_SATURATION) || defined(OP_VERSION)
#define HAS_ALL(names)                                               \
  (accepts<names::add, int, int> && accepts<names::sub, int, int> && \
   accepts<names::mul, int, int> && accepts<names::div, int, int> && \
   accepts<names::cast<int>, int>)
#define MACRO "__cpp_lib_saturation_arithmetic"
static_assert(saturation >= 202311 || !HAS_ALL(p0543),
              "add_sat and the rest exist, so " HEADER " must define " MACRO " >= 202311");
static_assert(saturation >= 202603 || !HAS_ALL(cxx26),
              "saturating_add and the rest exist, so " HEADER " must define " MACRO " >= 202603");
static_assert(saturation == 0 || saturation >= 202603 || HAS_ALL(p0543),
              HEADER " defines " MACRO " < 202603, so add_sat and the rest must exist");
static_assert(saturation < 202603 || HAS_ALL(cxx26),
              HEADER " defines " MACRO " >= 202603, so saturating_add and the rest must exist");
#endif
#endif
