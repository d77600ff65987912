// xsimd's sadd and ssub: on batches of the best architecture that the flags enable, and, as a
// variant, its overloads for scalars.
//
// It offers `add_sat` and `sub_sat` from 8 to 64 bits. The variant is called `scalar overload`.
#include "../common/integers.h"
#include "../common/selected.h"
#include <numcert/kit.h>
#include <xsimd/xsimd.hpp>

#define OFFER(suite, function, T)                                                        \
  NUMCERT_VECTORS(NUMCERT_PLAIN(suite), 2, T, T, xsimd::batch<T>, xsimd::function(a, b)) \
  NUMCERT_BINARY_AS(NUMCERT_VARIANT(suite, "scalar overload"), T, T, T, xsimd::function(a, b))

#define OPERATIONS(T, set)                                \
  IF_SELECTED(add_sat_##T, OFFER("add_sat." #T, sadd, T)) \
  IF_SELECTED(sub_sat_##T, OFFER("sub_sat." #T, ssub, T))
EACH_INTEGER_TO_64(OPERATIONS)

#define TEXT(major, minor, patch) #major "." #minor "." #patch
#define VERSION(major, minor, patch) TEXT(major, minor, patch)
NUMCERT_SHIM("xsimd", VERSION(XSIMD_VERSION_MAJOR, XSIMD_VERSION_MINOR, XSIMD_VERSION_PATCH))
