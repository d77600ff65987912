/* The sketch, the regions, and the kernels that measure and narrow results. */
#include "oracle/value.h"
#include "runner/tally/pins.h"
#include "runner/util/selection.h"
#include "suites/block.h"
#include "tests/unit.h"

#include <stdlib.h>

static uint64_t item_number(uint64_t i) { return mix(i) >> (64 - SKETCH_ITEM_BITS); }

TEST(a_sketch_gives_a_small_difference_exactly_and_a_large_one_not_at_all) {
  enum { SHARED = 100000, GONE = 20, CAME = 10, TOO_MANY = 200 };
  struct sketch before = {0}, now = {0};
  struct sketch_difference difference;
  for (uint64_t i = 0; i < SHARED + GONE; i++) sketch_add(&before, item_number(i), 1);
  for (uint64_t i = GONE; i < SHARED + GONE + CAME; i++) sketch_add(&now, item_number(i), 1);
  assert_true(sketch_subtract(&now, &before, &difference));
  int sum = 0;
  uint64_t items = 0;
  for (int i = 0; i < difference.count; i++) {
    sum += difference.times[i];
    items ^= difference.item[i];
  }
  for (uint64_t i = 0; i < GONE; i++) items ^= item_number(i);
  for (uint64_t i = 0; i < CAME; i++) items ^= item_number(SHARED + GONE + i);
  assert_int_equal(difference.count, GONE + CAME);
  assert_int_equal(sum, CAME - GONE);
  assert_int_equal(items, 0);
  for (uint64_t i = 0; i < TOO_MANY; i++) sketch_add(&now, item_number(SHARED / 2 + i), -1);
  assert_false(sketch_subtract(&now, &before, &difference));
}

/* A run of cases is cut where its region ends, which is found by halving. */
TEST(each_region_is_one_range_within_a_block) {
  static const char *const names[] = {"i16", "u16", "f16", "bf16"};
  for (size_t i = 0; i < COUNT(names); i++) {
    struct type type;
    assert_true(type_parse(names[i], &type));
    uint64_t left = 0;
    for (bits value = 1; value <= UINT16_MAX; value++) {
      int earlier = value_region(type, value - 1), region = value_region(type, value);
      assert_in_range(region, 0, REGION_OF_RUNS - 1);
      if (region != earlier) left |= (uint64_t)1 << earlier;
      if (value % BLOCK == 0) left = 0;
      assert_false(left >> region & 1);
    }
  }
}

TEST(errors_are_counted_in_steps) {
  struct suite sat = suite_or_exit("q.add.i8e-7.floor.sat"),
               wrap = suite_or_exit("q.add.i8e-7.floor.wrap");
  struct suite real = suite_or_exit("midpoint.f32"), plain = suite_or_exit("add_sat.i16");
  assert_true(suite_deviation(&sat, 0x7f, sat.op.result, 0x80).error == 255);
  assert_true(suite_deviation(&wrap, 0x7f, wrap.op.result, 0x80).error == 1);
  assert_true(suite_deviation(&real, 0x3f800000, real.op.result, 0x3f7ffffe).error == 2);
  assert_true(suite_deviation(&real, 0x3f800000, real.op.result, 0xffc00000).error == UINT32_MAX);
  assert_true(suite_deviation(&plain, 0x8000, type_integer(true, 32), 0x8000).error == 65536);
}

/* A third of the values are near the one given, and a third are at the type's borders. */
static bits some_value(struct type type, bits near, uint64_t draw) {
  bits value = draw % 3 == 0   ? near + draw % 7 - 3
               : draw % 3 == 1 ? (bits)(draw % 5) << (type.width - 2)
                               : mix(draw);
  return (value - draw / 3 % 2) & low_bits(type.width);
}

static void check_gauge(const struct kernels *kernels, const char *name, void *answer, void *got,
                        uint16_t *marks) {
  enum { FIRST = 3, END = BLOCK - 5 };
  struct suite suite = suite_or_exit(name);
  struct type type = suite.op.result;
  struct deviations wanted = {0};
  for (size_t i = 0; i < BLOCK; i++) {
    bits right = some_value(type, 0, mix(i)), wrong = some_value(type, right, mix(BLOCK + i));
    value_store(type, answer, i, right);
    value_store(type, got, i, wrong);
    bool is_marked = i % 5 && i >= FIRST && i < END;
    marks[i] = (uint16_t)(i % 5 ? BROKE(RULE_VALUE) : BROKE(RULE_ROUNDING));
    if (is_marked) deviations_add(&wanted, suite_deviation(&suite, right, type, wrong), i);
  }
  if (type.width <= 32) {
    struct deviations found = kernels->gauge(&suite.op, answer, got, marks, RULE_VALUE, FIRST, END);
    assert_true(found.worst == wanted.worst && found.total == wanted.total);
    assert_int_equal(found.hash, wanted.hash);
  }
  for (size_t i = 0; i < BLOCK && !type_is_float(type); i += 97) {
    memset(marks, 0, BLOCK * sizeof *marks);
    marks[i] = BROKE(RULE_VALUE);
    marks[BLOCK - 1 - i] = BROKE(RULE_KEEPS_DIGITS);
    u128 error =
        suite_deviation(&suite, value_load(type, answer, i), type, value_load(type, got, i)).error;
    assert_true(kernels->worst_error(&suite.op, answer, got, marks, RULE_VALUE) == error);
  }
}

static void check_narrow(const struct kernels *kernels, struct type from, struct type to,
                         void *answer, void *got, void *wide) {
  for (size_t i = 0; i < BLOCK; i++) {
    value_store(to, answer, i, some_value(to, 0, mix(i)));
    value_store(
        from, wide, i,
        some_value(from, (bits)integer_value(to, some_value(to, 0, mix(i))), mix(BLOCK + i)));
  }
  kernels->narrow(from, wide, to, answer, got);
  for (size_t i = 0; i < BLOCK; i++) {
    bits wanted;
    if (!fixed_restate(from, value_load(from, wide, i), to, &wanted))
      wanted = value_load(to, answer, i) ^ NO_NEIGHBOUR;
    assert_true(value_load(to, got, i) == wanted);
  }
}

TEST(the_kernels_agree_with_the_plain_functions) {
  static const char *const suites[] = {"add_sat.i8",
                                       "add_sat.u16",
                                       "mul_sat.i32",
                                       "mul_sat.u32",
                                       "sub_sat.i24",
                                       "add_sat.i64",
                                       "add_sat.i128",
                                       "q.mul.u64e-8.floor.wrap",
                                       "lerp.f32",
                                       "midpoint.f16",
                                       "q.mul.i16e-8.floor.wrap",
                                       "q.mul.i32e-8.floor.wrap"};
  static _Alignas(64) u128 arrays[3][BLOCK];
  for (const char *const *isa = kernel_isas; *isa; isa++) {
    const struct kernels *kernels = kernels_named(*isa);
    for (size_t i = 0; kernels && i < COUNT(suites); i++)
      check_gauge(kernels, suites[i], arrays[0], arrays[1], (uint16_t *)arrays[2]);
    for (int from = 16; kernels && from <= 64; from *= 2)
      for (int to = 8; to < from; to *= 2)
        for (int signs = 0; signs < 4; signs++)
          check_narrow(kernels, type_integer(signs & 1, from), type_integer(signs & 2, to),
                       arrays[0], arrays[1], arrays[2]);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_sketch_gives_a_small_difference_exactly_and_a_large_one_not_at_all),
      cmocka_unit_test(each_region_is_one_range_within_a_block),
      cmocka_unit_test(errors_are_counted_in_steps),
      cmocka_unit_test(the_kernels_agree_with_the_plain_functions)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
