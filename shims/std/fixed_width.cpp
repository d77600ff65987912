// midpoint and lerp of C++23's std::float32_t, float64_t and float128_t, which are types of their
// own.
#include "floats.hpp"

#ifdef __STDCPP_FLOAT32_T__
FLOAT(_Float32, "f32", "_Float32")
#endif
#ifdef __STDCPP_FLOAT64_T__
FLOAT(_Float64, "f64", "_Float64")
#endif
#ifdef __STDCPP_FLOAT128_T__
FLOAT(_Float128, "f128", "_Float128")
#endif
