#ifndef FAULTS_COMMON
#define FAULTS_COMMON

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>

typedef __int128 wide;
typedef unsigned __int128 uwide;

static inline wide clamp(wide x, wide low, wide high) {
  return x < low ? low : x > high ? high : x;
}
static inline int16_t to_i16(wide x) { return (int16_t)clamp(x, INT16_MIN, INT16_MAX); }
static inline int32_t to_i32(wide x) { return (int32_t)clamp(x, INT32_MIN, INT32_MAX); }
static inline int64_t to_i64(wide x) { return (int64_t)clamp(x, INT64_MIN, INT64_MAX); }

#endif
