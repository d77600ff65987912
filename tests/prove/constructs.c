/* A shim with an entry for each construct that the translator accepts. Its suite means nothing:
 * each entry maps two words to one, and constructs_test.c compares its formula with its native
 * results. */
#include <assert.h>
#include <inttypes.h>
#include <math.h>
#include <numcert/kit.h>
#include <stdlib.h>
#include <string.h>

// clang-format off

typedef uint64_t word;
typedef __int128 wide;
typedef unsigned __int128 unsigned_wide;

#define CONSTRUCT(name, ...) \
  NUMCERT_BINARY_AS(NUMCERT_VARIANT("add_sat.u64", name), word, word, word, (word)(__VA_ARGS__))
#define JOIN(high, low) ((word)(uint32_t)(high) << 32 | (uint32_t)(low))

static inline word folded(unsigned_wide x) { return (word)x ^ (word)(x >> 64) * 3; }
static inline unsigned_wide doubled(word a, word b) { return (unsigned_wide)a << 64 | b; }

/* Integers. */
CONSTRUCT("add and subtract", JOIN((int)a + (int)b, (int)a - (int)b) ^ (a + b) ^ -b)
CONSTRUCT("multiply", a *b + (word)((int)(int16_t)a * (int)b))
CONSTRUCT("multiply wide", folded((unsigned_wide)((wide)(int64_t)a *(int64_t)b)) +
                               folded(doubled(a, b) * doubled(b, a)))
CONSTRUCT("divide", a / b + a % b * 5)
CONSTRUCT("divide signed",
          JOIN((int)a / (int)b, (int)a % (int)b) + (word)((int64_t)a / 7 + (int64_t)b % 8))
CONSTRUCT("divide wide", folded((unsigned_wide)((wide)doubled(a, b) / (int64_t)b)))
CONSTRUCT("shift", (a << (b & 63)) ^ (a >> (b & 63)) * 3 ^ (word)((int64_t)a >> (b & 63)) * 5)
CONSTRUCT("shift signed left", (int)a << (b & 7))
CONSTRUCT("bitwise", (a & b) + 3 * (a | 0xff00) + 5 * (~a ^ b))
#define ORDER(a, b) \
  ((a < b) | (a <= b) << 1 | (a > b) << 2 | (a >= b) << 3 | (a == b) << 4 | (a != b) << 5)
CONSTRUCT("compare", JOIN(ORDER(a, b), ORDER((int8_t)a, (int64_t)b)))
CONSTRUCT("convert", (word)(int8_t)a + (uint16_t)b + (_Bool)a +
                         folded((unsigned_wide)(int)b + ((unsigned_wide)5 << 100)))
CONSTRUCT("select", a & 1 ? 7 : a > b && b & 2 ? a : a == 3 || b == 3)

#define CHECKED(name, T)                                               \
  static inline word name##_##T(word a, word b) {                      \
    T result;                                                          \
    word overflows = __builtin_##name##_overflow((T)a, (T)b, &result); \
    return (word)result * 2 + overflows;                               \
  }                                                                    \
  CONSTRUCT(#name " with overflow in " #T, name##_##T(a, b))
CHECKED(add, int8_t)
CHECKED(add, word)
CHECKED(sub, int64_t)
CHECKED(sub, uint32_t)
CHECKED(mul, int32_t)
CHECKED(mul, word)

CONSTRUCT("absolute", (word)abs((int)a) + (word)labs((long)b) + (word)llabs((long long)a) + (word)imaxabs((intmax_t)b))
CONSTRUCT("count bits", JOIN(__builtin_clzll(a) * 100 + __builtin_ctz((unsigned)b), __builtin_popcountll(a ^ b)))
CONSTRUCT("swap bytes", __builtin_bswap64(a) + __builtin_bswap16((uint16_t)b))
CONSTRUCT("expect", __builtin_expect(a > b, 1) ? a : b)
CONSTRUCT("is constant", __builtin_constant_p(a) ? b : a)
#if __clang_major__ >= 15
CONSTRUCT("reverse and rotate",
          __builtin_bitreverse64(a) + __builtin_rotateleft64(a, b) + __builtin_rotateright32((uint32_t)a, (uint32_t)b))
#define BOTH_SIGNS(f) JOIN(f((int)a, (int)b), f((unsigned)a, (unsigned)b))
CONSTRUCT("add and clamp", BOTH_SIGNS(__builtin_elementwise_add_sat))
CONSTRUCT("subtract and clamp", BOTH_SIGNS(__builtin_elementwise_sub_sat))
CONSTRUCT("least", BOTH_SIGNS(__builtin_elementwise_min))
CONSTRUCT("greatest", BOTH_SIGNS(__builtin_elementwise_max))
CONSTRUCT("magnitude", __builtin_elementwise_abs((int)a | 1))
#endif

/* Control flow. */
static inline word by_cases(word a, word b) {
  switch (a & 7) {
  case 0: return b;
  case 1: b += 5; __attribute__((fallthrough));
  case 2:
  case 5: b *= 3; break;
  default: b = ~b;
  }
  return b + 1;
}
CONSTRUCT("switch", by_cases(a, b))

static inline word in_loops(word a, word b) {
  word sum = 0;
  for (int i = 0; i < 6; i++) {
    word part = a >> 8 * i & 0xff;
    if (part == 0xff) continue;
    if (part == (b & 0xff)) break;
    if (part == 1) return sum + 1000;
    for (uint8_t rest = (uint8_t)part; rest; rest >>= 1) sum += rest;
  }
  do sum ^= b;
  while (b >>= 20);
  return sum;
}
CONSTRUCT("loops", in_loops(a, b))

static word recursive(word a, int depth) {
  return depth ? (a & 1 ? 3 : 5) + recursive(a >> 1, depth - 1) * 2 : 0;
}
static word plus_one(word a) { return a + 1; }
static word (*const through_pointer)(word) = plus_one;
CONSTRUCT("calls", recursive(a, 5) + through_pointer(b))

static inline word guarded(word a, word b) {
  assert(a != 1);
  if (b == 1) __builtin_unreachable();
  if (b == 2) __builtin_trap();
  __asm__ volatile("");
  return a + b;
}
CONSTRUCT("guards", guarded(a, b))

/* Memory. */
struct fields {
  signed small : 5;
  unsigned large : 20;
  int8_t byte;
};
struct pair {
  word first;
  int16_t second;
};
struct large {
  word part[5];
};
static const int16_t squares[] = {0, 1, 4, 9, 16, 25, -36};
static const struct pair pairs[3] = {{1, -2}, {3, 4}, {UINT64_MAX, 6}};
static uint8_t never_written[2][4] = {{1, 2, 3, 4}, {5, 6}};
CONSTRUCT("tables", (word)squares[a & 7] + pairs[b % 3].first + (word)pairs[b % 3].second +
                        never_written[a >> 63][b & 3])

static inline word in_array(word a, word b) {
  uint16_t parts[5] = {0}, *end = parts + 5;
  memcpy(parts, &a, sizeof a);
  parts[b & 3] = (uint16_t)(b >> 8);
  memmove(parts + 1, parts, 3);
  word sum = (word)(end - parts);
  for (const uint16_t *part = parts; part < end; part++) sum = sum * 31 + *part;
  return sum + parts[a & 3];
}
CONSTRUCT("local array", in_array(a, b))

static inline word through_either(word a, word b) {
  word *lesser = a < b ? &a : &b;
  *lesser += 3;
  return a * 2 + b + *lesser;
}
CONSTRUCT("either pointer", through_either(a, b))

static struct pair paired(word a, word b) {
  return a & 1 ? (struct pair){a, (int16_t)b} : (struct pair){b, 7};
}
static struct large altered(struct large x, word b) {
  x.part[1] += b;
  return x;
}
static inline word in_structures(word a, word b) {
  struct fields fields = {(signed)(a & 7) - 4, (unsigned)b & 0xfffff, (int8_t)a};
  struct large before = {{a, b}}, after = altered(before, a);
  union {
    word whole;
    uint8_t byte[8];
  } both = {a};
  both.byte[2] = (uint8_t)b;
  struct pair pair = paired(a, b);
  return (word)(fields.small * 3 + fields.byte) + fields.large + before.part[1] * 5 +
         after.part[1] + after.part[4] + both.whole + pair.first + (word)pair.second;
}
CONSTRUCT("structures", in_structures(a, b))

/* Floats. A NaN's bits are not known, so each gives the same word. */
#define FORMAT(T, bytes)                \
  static inline T as_##T(word a) {      \
    T x;                                \
    memcpy(&x, (word[2]){a, a}, bytes); \
    return x;                           \
  }                                     \
  static inline word of_##T(T x) {      \
    word a[2] = {0};                    \
    if (x != x) return 1;               \
    memcpy(a, &x, bytes);               \
    return a[0] + a[1] * 3;             \
  }
FORMAT(float, 4)
FORMAT(double, 8)
#define IN(T, name, ...) IN_FUNCTION(NUMCERT_JOIN_(on_floats, __COUNTER__), T, name, __VA_ARGS__)
#define IN_FUNCTION(f, T, name, ...) \
  static inline word f(T x, T y) { return (void)y, (word)(__VA_ARGS__); } \
  CONSTRUCT(name " in " #T, f(as_##T(a), as_##T(b)))
#define REAL(T, name, ...) IN(T, name, of_##T((T)(__VA_ARGS__)))

// NOLINTBEGIN(misc-redundant-expression, performance-type-promotion-in-math-fn)
REAL(float, "add", x + y)
REAL(double, "subtract", x - y)
REAL(float, "multiply", x * y)
REAL(float, "divide", x / y)
REAL(double, "scale", x / 8 * 1 * 0.1)
REAL(float, "selections", (x > 1 ? x / 2 : x) * (y > 1 ? 1 : y))
REAL(float, "negate", -x + fabsf(y))
REAL(double, "copy a sign", copysign(x, y))
REAL(float, "root", sqrtf(x))
REAL(float, "fused", fmaf(x, y, -x))
REAL(float, "maybe fused", x * y + x)
REAL(float, "ldexp", ldexpf(x, -20) + scalbnf(y, 3))
REAL(float, "floor", floorf(x))
REAL(double, "ceil", ceil(x))
REAL(float, "trunc", truncf(x))
REAL(double, "round", round(x))
REAL(float, "rint", rintf(x) + nearbyintf(y))
REAL(float, "least", fminf(x, y))
REAL(double, "greatest", fmax(x, y))
REAL(double, "narrow", (float)x)
REAL(float, "widen", (double)x + y)
IN(float, "compare",
   JOIN(ORDER(x, y), __builtin_isunordered(x, y) | __builtin_islessgreater(x, y) << 1 | !(x < y) << 2))
IN(double, "classify",
   !!isnan(x) | !!isinf(x) << 1 | !!isfinite(x) << 2 | !!isnormal(x) << 3 | !!signbit(y) << 4 | fpclassify(x) << 5)
IN(float, "to signed", (int)x)
IN(double, "to unsigned", (word)x)
IN(float, "to byte", (uint8_t)x)
IN(float, "round to long", fabsf(x) < 0x1p63f ? (word)lrintf(x) + (word)llroundf(x) * 3 : 0)
IN(double, "round to long", fabs(x) < 0x1p63 ? (word)llrint(x) + (word)lround(x) * 3 : 0)
CONSTRUCT("from integers",
          JOIN(of_float((float)(int64_t)a), of_float((float)b)) + of_double((double)(int8_t)a))
#if __has_builtin(__builtin_isfpclass)
IN(float, "classes",
   __builtin_isfpclass(x, 0x155) | __builtin_isfpclass(x, 0x0cc) << 1 | __builtin_isfpclass(x, 0x2b2) << 2)
#endif
#if defined __x86_64__ && defined __FLT16_MAX__
typedef _Float16 half;
typedef __float128 quad;
FORMAT(half, 2)
FORMAT(quad, 16)
REAL(half, "add", x + y)
REAL(quad, "add", x + y + (quad)0.1)
#endif
// NOLINTEND(misc-redundant-expression, performance-type-promotion-in-math-fn)

/* Vectors. */
typedef int16_t shorts __attribute__((vector_size(8)));
static inline word in_lanes(word a, word b) {
  shorts x = (shorts)a, y = (shorts)b, mixed = __builtin_shufflevector(x, y, 7, 0, 4, 2);
  mixed[1] = x[3];
  return (word)(((x ^ y) >> 3 | (x < y)) ^ mixed ^ (shorts){1, 2, 3, 4});
}
CONSTRUCT("lanes", in_lanes(a, b))

#ifdef __SSE4_1__
#include <smmintrin.h>
static inline word of_register(__m128i x) { return folded((unsigned_wide)x); }
#define IN_REGISTER(name, ...) ON_REGISTERS(NUMCERT_JOIN_(on_registers, __COUNTER__), name, __VA_ARGS__)
#define ON_REGISTERS(f, name, ...) \
  static inline __m128i f(__m128i x, __m128i y) { return (void)y, __VA_ARGS__; } \
  CONSTRUCT(name, of_register(f((__m128i)doubled(a, b), (__m128i)doubled(b, a + b))))
IN_REGISTER("shift lanes", _mm_slli_epi16(x, 3) ^ _mm_srli_epi32(y, 5) ^ _mm_srai_epi16(y, 99) ^
                               _mm_srli_epi64(x, _mm_cvtsi128_si32(y) & 127))
IN_REGISTER("high products", _mm_mulhi_epi16(x, y) ^ _mm_slli_epi16(_mm_mulhi_epu16(x, y), 1))
IN_REGISTER("rounded product", _mm_mulhrs_epi16(x, y))
IN_REGISTER("wide product", _mm_mul_epu32(x, y))
IN_REGISTER("pack words", _mm_add_epi8(_mm_packs_epi16(x, y), _mm_packus_epi16(y, x)))
IN_REGISTER("pack double words", _mm_add_epi16(_mm_packs_epi32(x, y), _mm_packus_epi32(y, x)))
#endif

NUMCERT_SHIM("constructs", "1")
