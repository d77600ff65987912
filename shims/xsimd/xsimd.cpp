// xsimd's sadd and ssub: on batches of the best architecture that the flags enable, and, as a
// variant, its overloads for scalars.
#include "../common/integers.h"
#include "../common/lanes.h"
#include <xsimd/xsimd.hpp>

#define OFFER(suite, function, T)                                                             \
  static inline void function##_##T(T *out, const T *a, const T *b, const T *) {              \
    using batch = xsimd::batch<T>;                                                            \
    xsimd::function(batch::load_unaligned(a), batch::load_unaligned(b)).store_unaligned(out); \
  }                                                                                           \
  LANES_BATCH(NUMCERT_PLAIN(suite), function##_##T, xsimd::batch<T>::size, T, T, T)           \
  NUMCERT_BINARY_AS(NUMCERT_VARIANT(suite, "scalar overload"), T, T, T, xsimd::function(a, b))

#define OPERATIONS(T, set) OFFER("add_sat." #T, sadd, T) OFFER("sub_sat." #T, ssub, T)
EACH_INTEGER_TO_64(OPERATIONS)

#define TEXT(major, minor, patch) #major "." #minor "." #patch
#define VERSION(major, minor, patch) TEXT(major, minor, patch)
NUMCERT_SHIM("xsimd", VERSION(XSIMD_VERSION_MAJOR, XSIMD_VERSION_MINOR, XSIMD_VERSION_PATCH))
