/* The x86 instructions for means, absolute values, high halves of products and shifts. The 128-bit
 * ones carry each suite, and wider ones are variants. */
#ifdef __SSE2__
#include "../common/integers.h"
#include <immintrin.h>
#include <numcert/kit.h>

/* X(suite, T, intrinsic without its _mm prefix, how many operands it has) */
#define EACH_OF_SSE2(X)                                     \
  X("q.mean.u8.ceil.sat", u8, _avg_epu8, 2)                 \
  X("q.mean.u16.ceil.sat", u16, _avg_epu16, 2)              \
  X("q.mul.i16e16.i16.i16.floor.sat", i16, _mulhi_epi16, 2) \
  X("q.mul.u16e16.u16.u16.floor.sat", u16, _mulhi_epu16, 2)
#define EACH_OF_SSSE3(X)                        \
  X("q.abs.i8.floor.wrap", i8, _abs_epi8, 1)    \
  X("q.abs.i16.floor.wrap", i16, _abs_epi16, 1) \
  X("q.abs.i32.floor.wrap", i32, _abs_epi32, 1)
#define EACH_OF_AVX2(X)                              \
  X("q.shl.u32.u32.floor.wrap", u32, _sllv_epi32, 2) \
  X("q.shl.u64.u64.floor.wrap", u64, _sllv_epi64, 2) \
  X("q.shr.u32.u32.floor.wrap", u32, _srlv_epi32, 2) \
  X("q.shr.u64.u64.floor.wrap", u64, _srlv_epi64, 2) \
  X("q.shr.i32.u32.floor.wrap", i32, _srav_epi32, 2)

#define OPERANDS_1 (a)
#define OPERANDS_2 (a, b)
#define APPLY(function, operands) function operands
#define SSE(suite, T, name, arity) \
  NUMCERT_VECTORS(NUMCERT_PLAIN(suite), arity, T, T, __m128i, APPLY(_mm##name, OPERANDS_##arity))
#define AVX2(suite, T, name, arity)                                     \
  NUMCERT_VECTORS(NUMCERT_VARIANT(suite, "AVX2"), arity, T, T, __m256i, \
                  APPLY(_mm256##name, OPERANDS_##arity))
#define AVX512(suite, T, name, arity)                                      \
  NUMCERT_VECTORS(NUMCERT_VARIANT(suite, "AVX-512"), arity, T, T, __m512i, \
                  APPLY(_mm512##name, OPERANDS_##arity))

EACH_OF_SSE2(SSE)
#ifdef __SSSE3__
EACH_OF_SSSE3(SSE)
#endif
#ifdef __AVX2__
EACH_OF_AVX2(SSE)
EACH_OF_SSE2(AVX2)
EACH_OF_SSSE3(AVX2)
EACH_OF_AVX2(AVX2)
#endif
#ifdef __AVX512BW__
EACH_OF_SSE2(AVX512)
EACH_OF_SSSE3(AVX512)
EACH_OF_AVX2(AVX512)
#endif
#endif
