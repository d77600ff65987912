/* Each ramp that is found, in each instruction set that this machine runs, against the answers of
 * its whole block. SCREENS_EFFORT multiplies the work. */
#include "oracle/value.h"
#include "suites/block_group.h"
#include "tests/random_suites.h"
#include "tests/unit.h"

static struct block block, fresh;
static void *laid, *kept;
static uint64_t effort = 1;

/* How many blocks were looked at, and how many were ramps of either kind. */
struct census {
  size_t blocks, level, sloped;
};

static void compare_answers(const struct judge *judge, const struct ramp *ramp, uint64_t first) {
  const struct suite *suite = judge->suite;
  size_t size = type_size(suite->op.result);
  bool has_outside = block_answer(judge, &block, BLOCK);
  judge->kernels->lay_ramp(laid, size, ramp);
  if (has_outside || memcmp(laid, block.out, BLOCK * size) != 0)
    fail_msg("%s (%s): the ramp from case %llu is wrong", suite->name, judge->kernels->isa,
             (unsigned long long)first);
  size_t i = mix(first) % BLOCK;
  bits x[3], answer;
  block_case(&suite->op, &block, i, x);
  assert_true(suite_answer(suite, x, judge->mode, &answer));
  assert_true(answer == ramp_answer(ramp, suite->op.result, i));
}

static bool has_operand_from(const struct judge *judge, const struct segment *segment,
                             uint64_t first) {
  int inner = segment->inner;
  block_fill(judge, segment, first, BLOCK, fresh.in);
  return !memcmp(fresh.in[inner], block.in[inner],
                 BLOCK * type_size(judge->suite->op.operand[inner]));
}

/* One wrong bit is seen, and is still there afterwards. Right results become the next poison. */
static void try_check(const struct judge *judge, const struct segment *segment,
                      const struct ramp_check *check, uint64_t first) {
  const struct kernels *kernels = judge->kernels;
  size_t bytes = BLOCK * check->size, place = (uint32_t)mix(first) * bytes >> 32;
  memcpy(block.out, block.answer, bytes);
  ((uint8_t *)block.out)[place] ^= (uint8_t)(1 << mix(first + 1) % 8);
  memcpy(kept, block.out, bytes);
  assert_true(kernels->check_ramp(check));
  kernels->undo_check(check);
  assert_true(memcmp(block.out, kept, bytes) == 0);
  assert_true(has_operand_from(judge, segment, first));

  memcpy(block.out, block.answer, bytes);
  assert_false(kernels->check_ramp(check));
  kernels->lay_ramp(laid, check->size, check->next);
  assert_true(memcmp(block.out, laid, bytes) == 0);
  assert_true(has_operand_from(judge, segment, first + (check->stepped_size ? BLOCK : 0)));
}

static void compare_group(const struct judge *judge, const struct segment *segment, uint64_t first,
                          struct census *census) {
  struct ramps ramps;
  block_fill(judge, segment, first, BLOCK, block.in);
  ramps_find(judge, block.in, segment->inner, &ramps);
  assert_true(has_operand_from(judge, segment, first));
  census->blocks += GROUP_BLOCKS;
  for (uint64_t i = 0; i < GROUP_BLOCKS; i++, first += BLOCK) {
    const struct ramp *ramp = ramp_of(&ramps, i);
    if (!ramp) continue;
    ++*(ramp->stride ? &census->sloped : &census->level);
    block_fill(judge, segment, first, BLOCK, block.in);
    compare_answers(judge, ramp, first);
    const struct operation *op = &judge->suite->op;
    size_t stepped_size = i + 1 < GROUP_BLOCKS ? type_size(op->operand[segment->inner]) : 0;
    struct ramp_check check = {
        block.out, type_size(op->result), block.in[segment->inner], stepped_size,
        ramp,      ramp_after(&ramps, i)};
    try_check(judge, segment, &check, first);
  }
}

/* Half of the groups lie beside a power of two, where limits, zeros and infinities are. */
static uint64_t draw_group(struct draw *d, uint64_t count) {
  uint64_t any = draw_word(d);
  if (draw_coin(d)) return any % count;
  uint64_t round = any << draw_below(d, bit_length(count));
  return (round + (uint64_t)draw_between(d, -1, 0)) % count;
}

static void compare_segment(const struct suite *suite, const struct segment *segment,
                            uint64_t groups, struct census *census) {
  if (!segment_is_stepped(segment)) return;
  uint64_t count = (uint64_t)(segment_cases(segment) / GROUP_CASES);
  for (uint64_t k = 0; k < groups * effort; k++) {
    struct draw draw = draw_start(segment->seed + (uint64_t)segment->inner, k);
    uint64_t first = draw_group(&draw, count) * GROUP_CASES;
    enum mode mode = suite->descriptor->follows_mode ? (enum mode)(k % MODE_COUNT) : MODE_NEAREST;
    for (const char *const *isa = kernel_isas; *isa; isa++) {
      if (!kernels_named(*isa)) continue;
      struct judge judge = judge_for(suite, kernels_named(*isa), mode, false);
      compare_group(&judge, segment, first, census);
    }
  }
}

/* Any operand can be the inner one, since a scalar changes slowest. */
static struct census compare_suite(const struct suite *suite, uint64_t groups) {
  struct census census = {0};
  if (suite_domain_bits(suite) <= 64) {
    struct segment whole = segment_whole(&suite->op);
    for (int k = 0; k < suite->op.arity; k++) {
      struct segment turned = segment_cross(&suite->op, whole.name, whole.axis, k);
      compare_segment(suite, &turned, groups, &census);
    }
  }
  struct recipe recipe = {.level = LEVEL_STANDARD, .seed = effort};
  recipe_build(suite, &recipe);
  for (int i = 0; i < recipe.count; i++)
    compare_segment(suite, &recipe.segment[i], groups, &census);
  return census;
}

TEST(the_catalogue) {
  for (size_t i = 0; i < catalogue_size(); i++) {
    struct suite suite = suite_or_exit(catalogue_name(i));
    compare_suite(&suite, suite.descriptor->follows_mode ? 48 : 8);
  }
}

/* The least shares of level and sloped blocks, in hundredths. */
TEST(ramps_are_found_where_they_are_expected) {
  static const struct {
    const char *name;
    size_t level, sloped;
  } expected[] = {{"add_sat.i16", 5, 50},
                  {"sub_sat.u16", 20, 20},
                  {"add_sat.i24", 5, 50},
                  {"mul_sat.i16", 40, 0},
                  {"div_sat.i16", 50, 0},
                  {"midpoint.i16", 0, 90},
                  {"midpoint.u17", 0, 90},
                  {"saturate_cast.i8.i32", 90, 0},
                  {"saturate_cast.u128.i32", 20, 20},
                  {"saturate_cast.i128.i17", 0, 100},
                  {"saturate_cast.i100.i32", 0, 100},
                  {"midpoint.f32", 20, 0},
                  {"lerp.f32", 20, 0},
                  {"fixed.add.i16e-8.i16e-4", 0, 100},
                  {"fixed.sub.u16e-16.i16e0", 0, 20},
                  {"fixed.mul.u16e-8.u16e-4", 0, 50},
                  {"fixed.div.i16e-5.i16e-3", 50, 0},
                  {"fixed.ge.i16e-8.u16e-12", 90, 0},
                  {"fixed.convert.i16e-4.i32e-16", 50, 0},
                  {"fixed.convert.i32e-16.f32", 20, 0},
                  {"fixed.convert.f16.i32e-16", 50, 0},
                  {"q.add.i16e-15.trunc.sat", 5, 50},
                  {"q.convert.i16e-8.i32e-16.half-away.sat", 50, 0},
                  {"q.convert.i16e-4.i32e-16.odd.wrap", 50, 0},
                  {"q.convert.i8e0.f16.floor.sat", 20, 0}};
  for (size_t i = 0; i < COUNT(expected); i++) {
    struct suite suite = suite_or_exit(expected[i].name);
    struct census census = compare_suite(&suite, 32);
    if (100 * census.level < expected[i].level * census.blocks ||
        100 * census.sloped < expected[i].sloped * census.blocks)
      fail_msg("%s: of %zu blocks, %zu are level and %zu sloped", suite.name, census.blocks,
               census.level, census.sloped);
  }
}

/* Each of these has blocks whose ends agree, or nearly, though the cases between do not. */
TEST(answers_that_come_back_make_no_ramp) {
  static const char *const names[] = {
      "fixed.mod.i16e-5.i16e-3", "fixed.eq.i16e0.i16e0",           "fixed.ne.i16e0.u16e0",
      "fixed.and.i16e0.i16e0",   "fixed.convert.u8e0.i32e0",       "fixed.convert.i16e-12.i32e0",
      "q.mul.i16e0.floor.wrap",  "q.convert.u8e0.i32e-3.ceil.wrap"};
  for (size_t i = 0; i < COUNT(names); i++) {
    struct suite suite = suite_or_exit(names[i]);
    struct census census = compare_suite(&suite, 4);
    assert_true(census.blocks > 0 && census.level + census.sloped == 0);
  }
}

TEST(random_q_suites) {
  size_t with_ramps = 0;
  for (uint64_t i = 0; i < 400 * effort; i++) {
    struct draw draw = draw_start(effort, i);
    struct suite suite = random_q_suite(&draw);
    struct census census = compare_suite(&suite, 1);
    assert_true(!suite.contract.condition || !census.level);
    with_ramps += census.level > 0;
  }
  assert_true(with_ramps >= 20);
}

int main(void) {
  const char *asked = getenv("SCREENS_EFFORT");
  if (asked) effort = strtoull(asked, NULL, 10);
  block = block_new();
  fresh = block_new();
  laid = block_array();
  kept = block_array();
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_catalogue), cmocka_unit_test(ramps_are_found_where_they_are_expected),
      cmocka_unit_test(answers_that_come_back_make_no_ramp), cmocka_unit_test(random_q_suites)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
