/* Every typed integer function against GMP: all 8-bit pairs, and edges and samples of wider types.
 */
#include "cmocka_all.h"
#include "random.h"

#include <stdio.h> /* before gmp.h, which looks for it */

#include <gmp.h>
#include <numref/numref.h>

__extension__ typedef unsigned __int128 word;

/* clang-format off */
#if NUMREF_HAS_INT128
#define WIDEST(X) X(i128, numref_i128) X(u128, numref_u128)
#define WIDEST_CASTS(from, x) \
  , (word)numref_saturate_cast_i128_##from(x), numref_saturate_cast_u128_##from(x)
#else
#define WIDEST(X)
#define WIDEST_CASTS(from, x)
#endif
#define TYPES(X)                                                    \
  X(i8, int8_t) X(u8, uint8_t) X(i16, int16_t) X(u16, uint16_t)     \
  X(i32, int32_t) X(u32, uint32_t) X(i64, int64_t) X(u64, uint64_t) WIDEST(X)
#define CASTS(bits, from, x) \
  (word)numref_saturate_cast_i##bits##_##from(x), numref_saturate_cast_u##bits##_##from(x)
/* clang-format on */

enum { ADD, SUB, MUL, DIV, MIDPOINT, FIRST_CAST };
struct results {
  word of[FIRST_CAST + 10];
};

#define RUN(name, T)                                                                   \
  static struct results run_##name(word x, word y) {                                   \
    T a = (T)x, b = (T)y;                                                              \
    return (struct results){                                                           \
        {(word)numref_add_sat_##name(a, b), (word)numref_sub_sat_##name(a, b),         \
         (word)numref_mul_sat_##name(a, b), b ? (word)numref_div_sat_##name(a, b) : 0, \
         (word)numref_midpoint_##name(a, b), CASTS(8, name, a), CASTS(16, name, a),    \
         CASTS(32, name, a), CASTS(64, name, a) WIDEST_CASTS(name, a)}};               \
  }
TYPES(RUN)

#define ROW(name, T) {#name, sizeof(T) * 8, (T)-1 < 1, run_##name},
static const struct type {
  const char *name;
  unsigned bits;
  bool is_signed;
  struct results (*run)(word, word);
} types[] = {TYPES(ROW)};
enum { TYPE_COUNT = sizeof types / sizeof *types };

static mpz_t a, b, exact, got, least[TYPE_COUNT], greatest[TYPE_COUNT];

static void set(mpz_t x, size_t type, word bits) {
  mpz_import(x, 1, 1, sizeof bits, 0, 0, &bits);
  mpz_fdiv_r_2exp(x, x, types[type].bits);
  if (mpz_cmp(x, greatest[type]) > 0) mpz_addmul_ui(x, least[type], 2);
}

static void expect(size_t from, size_t to, const struct results *results, size_t which) {
  mpz_srcptr expected = exact;
  if (mpz_cmp(exact, least[to]) < 0) expected = least[to];
  if (mpz_cmp(exact, greatest[to]) > 0) expected = greatest[to];
  set(got, to, results->of[which]);
  if (mpz_cmp(got, expected) == 0) return;
  gmp_fprintf(stderr, "%Zd and %Zd give %Zd, not %Zd\n", a, b, got, expected);
  fail_msg("function %zu on %s", which, types[from].name);
}

static void check(size_t type, word x, word y) {
  struct results results = types[type].run(x, y);
  set(a, type, x);
  set(b, type, y);
  void (*const operations[])(mpz_ptr, mpz_srcptr, mpz_srcptr) = {mpz_add, mpz_sub, mpz_mul,
                                                                 mpz_tdiv_q};
  for (size_t op = ADD; op <= (mpz_sgn(b) ? DIV : MUL); op++) {
    operations[op](exact, a, b);
    expect(type, type, &results, op);
  }
  mpz_sub(exact, b, a);
  mpz_tdiv_q_2exp(exact, exact, 1);
  mpz_add(exact, exact, a);
  expect(type, type, &results, MIDPOINT);
  mpz_set(exact, a);
  for (size_t to = 0; to < TYPE_COUNT; to++) expect(type, to, &results, FIRST_CAST + to);
}

static void all_byte_pairs(void **state) {
  (void)state;
  for (size_t type = 0; type < 2; type++)
    for (unsigned pair = 0; pair < 65536; pair++) check(type, pair >> 8, pair);
}

/* 2^k - 1, 2^k, 2^k + 1 and their negatives. */
static word edge(unsigned index) {
  word x = ((word)1 << index / 6) + index % 3 - 1;
  return index % 6 < 3 ? x : -x;
}

static void edges_crossed(void **state) {
  (void)state;
  for (size_t type = 2; type < TYPE_COUNT; type++) {
    unsigned count = types[type].bits * 6;
    for (unsigned i = 0; i < count; i++)
      for (unsigned j = 0; j < count; j++)
        if (count < 400 || j < 12 || j >= count - 12 || (i + j) / 6 % 64 > 61)
          check(type, edge(i), edge(j));
  }
}

static void products_by_the_limits(void **state) {
  (void)state;
  uint64_t seed = 1;
  for (size_t type = 2; type < TYPE_COUNT; type++)
    for (int i = 0; i < 10000; i++) {
      word max = ~(word)0 >> (128 - types[type].bits + types[type].is_signed);
      word x = (word)random_word(&seed) << 64;
      x = ((x | random_word(&seed)) & max) >> random_in(&seed, 0, (int)types[type].bits - 1);
      word y = max / (x ? x : 1) + random_word(&seed) % 3 - 1;
      check(type, i & 1 ? x : -x, i & 2 ? y : -y);
    }
}

int main(void) {
  mpz_inits(a, b, exact, got, NULL);
  for (size_t type = 0; type < TYPE_COUNT; type++) {
    mpz_inits(least[type], greatest[type], NULL);
    mpz_setbit(greatest[type], types[type].bits - types[type].is_signed);
    if (types[type].is_signed) mpz_neg(least[type], greatest[type]);
    mpz_sub_ui(greatest[type], greatest[type], 1);
  }
  const struct CMUnitTest tests[] = {cmocka_unit_test(all_byte_pairs),
                                     cmocka_unit_test(edges_crossed),
                                     cmocka_unit_test(products_by_the_limits)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
