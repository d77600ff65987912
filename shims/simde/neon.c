/* SIMDe's NEON sums, differences and narrowings. */
#include "offer.h"
#include <simde/arm/neon/qadd.h>
#include <simde/arm/neon/qmovn.h>
#include <simde/arm/neon/qmovun.h>
#include <simde/arm/neon/qsub.h>

#define SATURATING(T, suffix, Short, Long)                   \
  BOTH(OF_TWO, "add_sat." #T, T, Short, Long, vqadd, suffix) \
  BOTH(OF_TWO, "sub_sat." #T, T, Short, Long, vqsub, suffix)
EACH_TO_64(SATURATING)

#define CAST(To, From, V, name) OF_ONE("saturate_cast." #To "." #From, To, From, V, name)
#define NARROW(to, from, lanes)                                        \
  CAST(i##to, i##from, simde_int##from##x##lanes##_t, vqmovn_s##from)  \
  CAST(u##to, i##from, simde_int##from##x##lanes##_t, vqmovun_s##from) \
  CAST(u##to, u##from, simde_uint##from##x##lanes##_t, vqmovn_u##from)
NARROW(8, 16, 8)
NARROW(16, 32, 4)
NARROW(32, 64, 2)
