/* Conditions mean what a C compiler makes of them, by the exact evaluation and by each screen, and
 * samples are steered into them. */
#include "oracle/value.h"
#include "runner/util/contracts.h"
#include "runner/util/selection.h"
#include "suites/block.h"
#include "suites/condition/condition.h"
#include "tests/unit.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>

/* The expressions are as users write them, so they mix signs and rely on precedence. */
#pragma GCC diagnostic ignored "-Wconversion"
#pragma GCC diagnostic ignored "-Wparentheses"
#pragma GCC diagnostic ignored "-Wsign-compare"
#pragma GCC diagnostic ignored "-Wsign-conversion"
#pragma GCC diagnostic ignored "-Wtype-limits"
#ifdef __clang__
#pragma GCC diagnostic ignored "-Wtautological-constant-out-of-range-compare"
#endif

/* X(name, suite, the operands' C types, condition). None overflows a signed type. */
// clang-format off
#define EXAMPLES(X) \
  X(ordered, "q.div.i16e-15.floor.sat", int16_t, int16_t, 0 <= a && a <= b) \
  X(not_least, "mul_sat.i16", int16_t, int16_t, a != INT16_MIN || b != -32768) \
  X(promoted, "add_sat.u8", uint8_t, uint8_t, a - b < 0 && ~a < -100) \
  X(wrapping, "add_sat.u32", uint32_t, uint32_t, a - b < 1000 || a + b < a && a != -1) \
  X(mixed_signs, "q.add.i32.i32.u32.floor.sat", int32_t, uint32_t, a < b) \
  X(long_literal, "add_sat.u32", uint32_t, uint32_t, a > -2147483648 && b < 0x80000000) \
  X(equal, "mul_sat.i64", int64_t, int64_t, a == b) \
  X(opposite, "mul_sat.i32", int32_t, int32_t, (int64_t)a + b == 12345) \
  X(narrow, "mul_sat.i64", int64_t, int64_t, a >= 1000000007 && a <= 1000000017 && b == 77777) \
  X(masked, "mul_sat.u64", uint64_t, uint64_t, (a & 0xffffff) == 0x123456 && (b | 7) == b) \
  X(multiple, "div_sat.i32", int32_t, int32_t, b > 1 && a % b == 0 && a / b > 5) \
  X(product, "mul_sat.i32", int32_t, int32_t, llabs((long long)a * b) >> 40 == 1) \
  X(shifted, "q.shl.i32.u8.floor.sat", int32_t, uint8_t, b < 31 && a >> b == -1 || b < 20 && a == 1 << b) \
  X(cut, "add_sat.i32", int32_t, int32_t, (int8_t)a == -5 && (unsigned short)b > 65000) \
  X(chosen, "add_sat.i16", int16_t, int16_t, (a < 0 ? -a : a) < abs(b) ^ !b) \
  X(odd_width, "add_sat.i24", int32_t, int32_t, a < -8388000 && b * 2 > 100) \
  X(widest, "add_sat.u128", u128, u128, a > b && b >> 100 == 3) \
  X(very_wide, "mul_sat.i64", int64_t, int64_t, (__int128)a * b == (__int128)a * 3 && a > 1) \
  X(unit, "midpoint.f32", float, float, a >= -1.0 && a < 1.0f && fabsf(b) <= 0.1) \
  X(close, "midpoint.f64", double, double, isfinite(a) && !isinf(b) && a > 1 && fabs(a - b) < 1e-3) \
  X(unordered, "midpoint.f32", float, float, isnan(a) && !(b / 2 + 1 > 3)) \
  X(of_integer, "add_sat.i32", int32_t, int32_t, a * 0.5 > b && b > 1e6f)
// clang-format on

#define DEFINE(name, suite, A, B, ...)                    \
  static bool name(const struct block *block, size_t i) { \
    A a = ((const A *)block->in[0])[i];                   \
    B b = ((const B *)block->in[1])[i];                   \
    return __VA_ARGS__;                                   \
  }
// NOLINTBEGIN
EXAMPLES(DEFINE)
// NOLINTEND

#define LIST(name, suite, A, B, ...) {suite, #__VA_ARGS__, name},
static const struct example {
  const char *suite, *text;
  bool (*holds)(const struct block *, size_t);
} examples[] = {EXAMPLES(LIST)};

static struct block block;

static struct suite suite_where(const char *name, const char *text) {
  struct suite suite = suite_or_exit(name);
  char *cause = suite_add_condition(&suite, text);
  if (cause) fail_msg("%s: %s", text, cause);
  return suite;
}

/* Returns how many cases of the block are inside. `example` may be null. */
static size_t compare_block(const struct suite *suite, const struct example *example) {
  const struct condition *condition = suite->contract.condition;
  bool exact[BLOCK];
  size_t inside = 0;
  for (size_t i = 0; i < BLOCK; i++) {
    bits x[3];
    block_case(&suite->op, &block, i, x);
    inside += exact[i] = condition_holds(condition, x);
    if (example && exact[i] != example->holds(&block, i))
      fail_msg("%s differs from C", condition->text);
  }
  for (const char *const *isa = kernel_isas; *isa; isa++) {
    if (!kernels_named(*isa)) continue;
    memset(block.status, STATUS_ANSWERED, BLOCK);
    unsigned any = condition_exclude(condition, kernels_named(*isa), block.in, block.status);
    assert_int_equal(any, inside < BLOCK);
    for (size_t i = 0; i < BLOCK; i++)
      if (exact[i] == block.status[i]) fail_msg("%s differs on %s", condition->text, *isa);
  }
  return inside;
}

/* The first block of each family of `source`, whose percentage inside it returns. */
static size_t compare_families(const struct suite *suite, const struct suite *source,
                               const struct example *example) {
  struct recipe recipe = {.level = LEVEL_QUICK, .seed = 1};
  struct judge judge = judge_for(source, kernels_named("baseline"), MODE_NEAREST, true);
  recipe_build(source, &recipe);
  size_t inside = 0;
  for (const struct segment *s = recipe.segment; s < recipe.segment + recipe.count; s++) {
    block_fill(&judge, s, 0, segment_cases(s) < BLOCK ? (size_t)segment_cases(s) : BLOCK, block.in);
    inside += compare_block(suite, example);
  }
  return recipe.count ? 100 * inside / BLOCK / (size_t)recipe.count : 0;
}

TEST(each_means_what_it_does_in_c_and_most_samples_land_inside) {
  for (const struct example *each = examples; each < examples + COUNT(examples); each++) {
    struct suite plain = suite_or_exit(each->suite), suite = suite_where(each->suite, each->text);
    compare_families(&suite, &plain, each);
    size_t share = compare_families(&suite, &suite, each);
    print_message("%3zu%% inside %s\n", share, each->text);
    assert_true(share >= 50);
  }
}

TEST(every_float_format_has_conditions) {
  static const char *const names[] = {"lerp.f16", "lerp.bf16", "lerp.f32", "lerp.f80", "lerp.f128"};
  for (size_t i = 0; i < COUNT(names); i++) {
    struct suite plain = suite_or_exit(names[i]);
    struct suite suite = suite_where(names[i], "0 <= t && t <= 1 && a < b && !isinf(b)");
    compare_families(&suite, &plain, NULL);
    assert_true(compare_families(&suite, &suite, NULL) >= 90);
  }
}

static bool holds_at(const char *name, const char *text, i128 a, i128 b) {
  struct suite suite = suite_where(name, text);
  bits all = low_bits(suite.op.result.width);
  return condition_holds(suite.contract.condition, (bits[3]){(bits)a & all, (bits)b & all});
}

TEST(what_c_leaves_undefined_has_one_meaning) {
  assert_true(holds_at("add_sat.i32", "a + b > INT32_MAX", INT_MAX, 1));
  assert_true(holds_at("add_sat.i32", "-a > 0 && abs(a) == 1 << 31", INT_MIN, 0));
  assert_true(holds_at("add_sat.i64", "a < 1 << b", INT64_MAX, 1000));
  assert_true(holds_at("add_sat.i32", "a >> b == -1", -5, 1000));
  assert_false(holds_at("add_sat.i32", "a / b == 0", 1, 0));
  assert_false(holds_at("add_sat.i32", "!(a % b)", 0, 0));
  assert_false(holds_at("add_sat.i32", "a << b >= 0", 1, -1));
  assert_true(holds_at("add_sat.i32", "b == 0 || a / b > 5", 1, 0));
  assert_true(holds_at("add_sat.i32", "b ? a / b : 1", 1, 0));
}

TEST(a_mistake_is_refused_with_its_cause) {
  static const char *const mistakes[][3] = {
      {"add_sat.i8", "", "it ends where"},
      {"add_sat.i8", "a <", "it ends where"},
      {"add_sat.i8", "(a < b", "')'"},
      {"add_sat.i8", "a = b", "'=' where an operator"},
      {"add_sat.i8", "a b", "an operator"},
      {"add_sat.i8", "--a", "'--'"},
      {"add_sat.i8", "t > 0", "no operand"},
      {"add_sat.i8", "x > 0", "'x'"},
      {"add_sat.i8", "a < 09", "'09'"},
      {"add_sat.i8", "a < 1z", "'1z'"},
      {"add_sat.i8", "(long short)a", "no type"},
      {"add_sat.i8", "a ? b", "':'"},
      {"add_sat.i8", "a \xe2\x89\xa4 b", "\xe2\x89\xa4"},
      {"lerp.f32", "a & 1", "a float"},
      {"lerp.f32", "(int)a", "a float"},
      {"midpoint.ptr", "a < b", "pointers"},
      {"add_sat.i8", "a < 999999999999999999999999999999999999999999", "'9999"}};
  for (size_t i = 0; i < COUNT(mistakes); i++) {
    struct suite suite = suite_or_exit(mistakes[i][0]);
    char *cause = suite_add_condition(&suite, mistakes[i][1]);
    if (!cause || !strstr(cause, mistakes[i][2])) fail_msg("'%s' gives: %s", mistakes[i][1], cause);
    free(cause);
  }
}

int main(void) {
  block = block_new();
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_means_what_it_does_in_c_and_most_samples_land_inside),
      cmocka_unit_test(every_float_format_has_conditions),
      cmocka_unit_test(what_c_leaves_undefined_has_one_meaning),
      cmocka_unit_test(a_mistake_is_refused_with_its_cause)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
