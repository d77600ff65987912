/* SIMDe's SSE intrinsics. On x86 they are the processor's own, unless SIMDE_NO_NATIVE is defined.
 */
#include "offer.h"
#include <simde/x86/sse4.1.h>

#define PAIR(suite, T, name) OF_TWO(suite, T, T, simde__m128i, name)
#define SATURATING(T) PAIR("add_sat." #T, T, mm_adds_ep##T) PAIR("sub_sat." #T, T, mm_subs_ep##T)
SATURATING(i8)
SATURATING(u8)
SATURATING(i16)
SATURATING(u16)
PAIR("q.mean.u8.ceil.sat", u8, mm_avg_epu8)
PAIR("q.mean.u16.ceil.sat", u16, mm_avg_epu16)
PAIR("q.mul.i16e-15.half-up.wrap", i16, mm_mulhrs_epi16)

#define PACK(To, From, name)                                                           \
  NUMCERT_VECTORS(NUMCERT_VARIANT("saturate_cast." #To "." #From, #name), 1, To, From, \
                  simde__m128i, simde_##name(a, a))
PACK(i8, i16, mm_packs_epi16)
PACK(u8, i16, mm_packus_epi16)
PACK(i16, i32, mm_packs_epi32)
PACK(u16, i32, mm_packus_epi32)
