// The descriptor: which library this is, and the entries for the functions that it has.
//
// It offers these operations, each with its types and its variants:
//
//   add_sat, sub_sat, mul_sat, div_sat, saturate_cast (8 to 128 bits)
//       `long long`, or `long` where that has 32 bits
//   midpoint (8 to 128 bits, pointers)
//       the same, and the five character types
//   midpoint, lerp
//       `float`, `double`, `long double`, `_Float16`, `__float128`, `std::bfloat16_t`; a second
//       type that has the same format as another, such as `_Float128`, which is
//       `std::float128_t`
//
// The compile-time rules, each with its operations, when it holds, and its clause:
//
//   constexpr, for each of the seven functions
//       edge cases of every standard type give the right value in a constant expression (the
//       function's own)
//   noexcept, for saturation, midpoint, lerp
//       the call is `noexcept`. This is not asked of `midpoint` on pointers (the function's own;
//       for `lerp`, that of C++20)
//   return-type, for saturation, midpoint, lerp
//       the result has the operands' type, or the type that is cast to (the function's own)
//   constraints, for saturation
//       the ten standard integer types are taken; `bool`, characters, enumerations, floats and
//       mixed types are refused ([numeric.sat])
//   constraints, for midpoint
//       arithmetic types and object pointers are taken; `bool`, enumerations, `void*`, function
//       pointers and mixed types are refused ([numeric.ops.midpoint])
//   qualified-bool, for midpoint
//       `midpoint<const bool>` and its `volatile` kin are refused. The rule came with version 4
//       of the cases ([numeric.ops.midpoint], LWG 4265)
//   incomplete-type, for midpoint
//       pointers to an incomplete type do not compile, whether by a constraint (P0811) or a
//       mandate (C++20) ([numeric.ops.midpoint])
//   zero-divisor, for div_sat
//       `div_sat(x, 0)` is not a constant expression ([numeric.sat.func])
//   promotion, for lerp
//       mixed arguments give the widest type, an integer counting as `double` ([cmath.syn])
//   feature-macro, for saturation, midpoint, lerp, version
//       the header defines the macro exactly when the whole feature is there ([version.syn])
//
// As an operation, `saturation` stands for whichever of the five functions of [numeric.sat] the
// library has, and `version` stands for the header `<version>`. A value of
// `__cpp_lib_saturation_arithmetic` from 202603 up promises the C++26 names, and a lower one
// promises the names of P0543. The examples in a finding are the compiler's error lines, each of
// which names its case.
//
// With `-mfpmath=387`, libstdc++ 12 has one fault that REPORT.md does not show: `midpoint(1.0,
// 0x1.0000000000001p-53)` gives `0x1p-1`, where the answer is `0x1.0000000000001p-1`.
#include "numeric.hpp"
#include <numcert/kit.h>
#include <string.h>

#define TEXT(x) #x
#define VALUE(x) TEXT(x)

#if defined(_LIBCPP_VERSION)
#define LIBRARY "libc++"
#define RELEASE VALUE(_LIBCPP_VERSION)
#elif defined(__GLIBCXX__)
#define LIBRARY "libstdc++"
#define RELEASE VALUE(_GLIBCXX_RELEASE) " (" VALUE(__GLIBCXX__) ")"
#else
#define LIBRARY "C++ standard library"
#define RELEASE nullptr
#endif

// The kit names the pointer entry itself, so that one cannot go without a name.
static bool is_offered(const numcert_entry &entry) {
  if (!entry.suite) return false;
  return strcmp(entry.suite, "midpoint.ptr") != 0 || returns<op::midpoint, int *, int *, int *>;
}

const numcert_descriptor *numcert_shim(void) {
  numcert_descriptor *shim = numcert_describe_(LIBRARY, RELEASE);
  if (!shim) return nullptr;
  // The table is the kit's own copy, on the heap.
  numcert_entry *entries = const_cast<numcert_entry *>(shim->entries);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < shim->entry_count; i++)
    if (is_offered(entries[i])) entries[kept++] = entries[i];
  shim->entry_count = kept;
  return shim;
}
