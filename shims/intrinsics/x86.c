/* The x86 instructions that the compiler's flags enable. The 128-bit ones carry each suite, and
 * wider ones are variants. */
#ifdef __SSE2__
#include "../common/integers.h"
#include "../common/lanes.h"
#include <immintrin.h>

/* X(suite, T, set of constants, intrinsic without its _mm prefix) */
#define EACH_SATURATING(X)                  \
  X("add_sat.i8", i8, BYTES, _adds_epi8)    \
  X("add_sat.u8", u8, BYTES, _adds_epu8)    \
  X("add_sat.i16", i16, EDGES, _adds_epi16) \
  X("add_sat.u16", u16, EDGES, _adds_epu16) \
  X("sub_sat.i8", i8, BYTES, _subs_epi8)    \
  X("sub_sat.u8", u8, BYTES, _subs_epu8)    \
  X("sub_sat.i16", i16, EDGES, _subs_epi16) \
  X("sub_sat.u16", u16, EDGES, _subs_epu16)

/* pmulhrsw does not saturate: -1 times -1 is -1. */
#define Q15_MULTIPLY(X) X("q.mul.i16e-15.half-up.wrap", i16, EDGES, _mulhrs_epi16)

#define SSE(suite, T, set, name) VECTOR_PAIR(NUMCERT_PLAIN(suite), set, T, __m128i, _mm##name(a, b))
#define SSE_PACK(To, From, name)                                                       \
  NUMCERT_VECTORS(NUMCERT_PLAIN("saturate_cast." #To "." #From), 1, To, From, __m128i, \
                  _mm##name(a, a))

EACH_SATURATING(SSE)
SSE_PACK(i8, i16, _packs_epi16)
SSE_PACK(u8, i16, _packus_epi16)
SSE_PACK(i16, i32, _packs_epi32)
#ifdef __SSSE3__
Q15_MULTIPLY(SSE)
#endif
#ifdef __SSE4_1__
SSE_PACK(u16, i32, _packus_epi32)
#endif

#ifdef __AVX2__
#define AVX2(suite, T, set, name) \
  NUMCERT_VECTORS(NUMCERT_VARIANT(suite, "AVX2"), 2, T, T, __m256i, _mm256##name(a, b))
/* A pack works within each half, so a's results are 64-bit words 0 and 2. */
#define AVX2_PACK(To, From, name)                                                                \
  NUMCERT_VECTORS(NUMCERT_VARIANT("saturate_cast." #To "." #From, "AVX2"), 1, To, From, __m256i, \
                  _mm256_permute4x64_epi64(_mm256##name(a, a), _MM_SHUFFLE(3, 1, 2, 0)))

EACH_SATURATING(AVX2)
Q15_MULTIPLY(AVX2)
AVX2_PACK(i8, i16, _packs_epi16)
AVX2_PACK(u8, i16, _packus_epi16)
AVX2_PACK(i16, i32, _packs_epi32)
AVX2_PACK(u16, i32, _packus_epi32)
#endif

#ifdef __AVX512BW__
#define AVX512(suite, T, set, name) \
  NUMCERT_VECTORS(NUMCERT_VARIANT(suite, "AVX-512"), 2, T, T, __m512i, _mm512##name(a, b))
#define AVX512_CAST(To, From, variant, name)                                                      \
  NUMCERT_VECTORS(NUMCERT_VARIANT("saturate_cast." #To "." #From, variant), 1, To, From, __m512i, \
                  _mm512##name(a))
/* `variant` is null where no narrower instruction does the signed conversion. */
#define AVX512_NARROW(to, from, variant)                         \
  AVX512_CAST(i##to, i##from, variant, _cvtsepi##from##_epi##to) \
  AVX512_CAST(u##to, u##from, NULL, _cvtusepi##from##_epi##to)

EACH_SATURATING(AVX512)
Q15_MULTIPLY(AVX512)
AVX512_NARROW(8, 16, "AVX-512")
AVX512_NARROW(16, 32, "AVX-512")
AVX512_NARROW(8, 32, NULL)
AVX512_NARROW(8, 64, NULL)
AVX512_NARROW(16, 64, NULL)
AVX512_NARROW(32, 64, NULL)
#endif
#endif
