/* saturate_cast from __builtin_add_overflow. */
#include "../common/integers.h"
#include "../common/selected.h"
#include "saturate.h"

#define CAST(To, From)                                         \
  IF_SELECTED(saturate_cast_##To##_##From,                     \
              NARROW(To##_from_##From, To, From, GREATEST(To)) \
                  NUMCERT_UNARY("saturate_cast." #To "." #From, To, From, To##_from_##From(a)))
#define CASTS_TO(To, set) EACH_SOURCE(CAST, To)
EACH_INTEGER(CASTS_TO)
