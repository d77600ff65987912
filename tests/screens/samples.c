/* Built samples are the same whether they are made by the block, in any instruction set, or one at
 * a time; and they are the ones that earlier releases made. */
#include "oracle/value.h"
#include "runner/util/contracts.h"
#include "runner/util/selection.h"
#include "suites/block.h"
#include "tests/unit.h"

#include <stdlib.h>

static struct block block;

static void compare_block(const struct suite *suite, const struct segment *segment,
                          uint64_t first) {
  const struct operation *op = &suite->op;
  static bits one_by_one[BLOCK][3];
  for (size_t i = 0; i < BLOCK; i++) segment_case(op, segment, first + i, one_by_one[i]);
  for (const char *const *isa = kernel_isas; *isa; isa++) {
    if (!kernels_named(*isa)) continue;
    struct judge judge = judge_for(suite, kernels_named(*isa), MODE_NEAREST, false);
    block_fill(&judge, segment, first, BLOCK, block.in);
    for (int k = 0; k < op->arity; k++)
      for (size_t i = 0; i < BLOCK; i++)
        if (value_load(type_carrier(op->operand[k]), block.in[k], i) !=
            (type_has_rep(op->operand[k]) ? value_encode(op->operand[k], one_by_one[i][k])
                                          : one_by_one[i][k]))
          fail_msg("%s (%s): case %llu of %s differs", suite->name, *isa,
                   (unsigned long long)(first + i), segment->name);
  }
}

static uint64_t hash_block(uint64_t hash, const struct operation *op) {
  for (size_t i = 0; i < BLOCK; i++) {
    bits x[3];
    block_case(op, &block, i, x);
    for (int k = 0; k < 3; k++) hash = mix(mix(hash + (uint64_t)x[k]) + (uint64_t)(x[k] >> 64));
  }
  return hash;
}

/* Adds the first and the last block of each family of samples to a hash. */
static uint64_t compare_suite(uint64_t hash, const struct suite *suite) {
  struct recipe recipe = {.level = LEVEL_STANDARD, .seed = 1, .version = 3};
  recipe_build(suite, &recipe);
  for (const struct segment *segment = recipe.segment; segment < recipe.segment + recipe.count;
       segment++) {
    if (segment->inner != NO_INNER || segment->rows < BLOCK) continue;
    const uint64_t starts[] = {0, (uint64_t)segment->rows - BLOCK};
    for (size_t i = 0; i < COUNT(starts); i++) {
      compare_block(suite, segment, starts[i]);
      hash = hash_block(hash, &suite->op);
    }
  }
  return hash;
}

static uint64_t compare_named(uint64_t hash, char *name) {
  struct suite suite = suite_or_exit(name);
  free(name);
  return compare_suite(hash, &suite);
}

/* Each hash below is that of release 1.2.0. */
TEST(the_catalogue) {
  uint64_t hash = 0;
  for (size_t i = 0; i < catalogue_size(); i++)
    hash = compare_named(hash, text_format("%s", catalogue_name(i)));
  assert_int_equal(hash, 0x9948b4fa6fa7c0cc);
}

TEST(odd_widths) {
  static const char *const operations[] = {"add_sat", "sub_sat", "mul_sat", "div_sat", "midpoint"};
  static const char *const types[] = {"i2",  "u3",  "i9",  "u17", "i24", "u33",
                                      "i49", "i63", "u65", "i65", "i97", "u127"};
  uint64_t hash = 0;
  for (size_t i = 0; i < COUNT(types); i++) {
    for (size_t k = 0; k < COUNT(operations); k++)
      hash = compare_named(hash, text_format("%s.%s", operations[k], types[i]));
    for (size_t k = i % 2; k < COUNT(types); k += 2)
      hash = compare_named(hash, text_format("saturate_cast.%s.%s", types[k], types[i]));
  }
  assert_int_equal(hash, 0x92ceeab8adaa5281);
}

/* Steering goes on drawing where a sampler stopped. */
TEST(steered_samples) {
  static const char *const names[] = {"saturate_cast.i8.i64",
                                      "saturate_cast.u128.i64",
                                      "saturate_cast.i32.i128",
                                      "mul_sat.i128",
                                      "div_sat.i64",
                                      "midpoint.u32",
                                      "q.mul.i32e-16.floor.sat",
                                      "fixed.div.i64e-8.i32e-4"};
  uint64_t hash = 0;
  for (size_t i = 0; i < COUNT(names); i++) {
    struct suite suite = suite_or_exit(names[i]);
    assert_null(suite_add_condition(&suite, "a % 8 == 3"));
    hash = compare_suite(hash, &suite);
  }
  assert_int_equal(hash, 0x4619d52d6ac61901);
}

int main(void) {
  block = block_new();
  const struct CMUnitTest tests[] = {cmocka_unit_test(the_catalogue), cmocka_unit_test(odd_widths),
                                     cmocka_unit_test(steered_samples)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
