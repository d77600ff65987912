/* The descriptor: the implementation is the compiler.
 *
 * The shim offers `add_sat`, `sub_sat`, `mul_sat` and `saturate_cast` from 8 to 128 bits. The
 * value and the overflow flag come from `__builtin_add_overflow` and the related builtins, and
 * the shim only chooses which limit to return. If the compiler has
 * `__builtin_elementwise_add_sat` and `_sub_sat`, they are offered as the variants `elementwise`
 * (on scalars) and `elementwise vector` (on 32-byte SIMD types). If it has `_BitInt`, the shim
 * also offers the widths 5, 13, 24, 37, 63 and 100.
 *
 * The suites `compile.folding.*` hold the front end's constant evaluation of those builtins to
 * the oracle's answers. Their one rule, `folding`, is required. Those in C++ use the C
 * compiler's own driver, unless you give `--cxx`.
 *
 *   overflow, overflow_int128, overflow_bitint
 *       the value and the flag of `__builtin_add_overflow`, `_sub_` and `_mul_`, in a C++
 *       constant expression
 *   overflow_p, overflow_p_bitint
 *       the flag of GCC's `__builtin_add_overflow_p` and its kin, in a C constant expression
 *   elementwise, elementwise_bitint
 *       `__builtin_elementwise_add_sat` and `_sub_sat`, where they are constant expressions */
#include <numcert/kit.h>

#ifdef __clang__
NUMCERT_SHIM("clang builtins", __clang_version__)
#else
NUMCERT_SHIM("gcc builtins", __VERSION__)
#endif
