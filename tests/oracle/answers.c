/* The oracle against values worked out from the papers, and the rules that wrong results break. */
#include "oracle/value.h"
#include "runner/util/selection.h"
#include "tests/unit.h"

#include <stdlib.h>

/* Each row is a suite, its operands, and the answer or "outside". */
static const char *const answers[] = {
    "add_sat.i8 127 1 127",
    "add_sat.i8 -128 -1 -128",
    "add_sat.u64 18446744073709551615 1 18446744073709551615",
    "sub_sat.u8 3 4 0",
    "sub_sat.i32 1 -2147483648 2147483647",
    "mul_sat.i16 -256 128 -32768",
    "mul_sat.i16 -256 -128 32767",
    "mul_sat.u128 0x10000000000000000 0x10000000000000000 340282366920938463463374607431768211455",
    "div_sat.i8 -128 -1 127",
    "div_sat.i8 -7 2 -3",
    "div_sat.u8 1 0 outside",
    "saturate_cast.u8.i32 -1 0",
    "saturate_cast.i8.u128 200 127",
    "saturate_cast.i128.i8 -5 -5",
    "midpoint.i8 -128 -128 -128",
    "midpoint.i8 -128 127 -1",
    "midpoint.i8 127 -128 0",
    "midpoint.u32 4 1 3",
    "midpoint.u32 1 4 2",
    "midpoint.ptr 0 7 4 12",
    "midpoint.ptr 7 0 4 16",
    "midpoint.ptr 0 8589934592 3 12884901888",
    "midpoint.ptr -1 0 4 outside",
    "midpoint.f64 1 0x1.0000000000001p-53 0x1.0000000000001p-1",
    "midpoint.f32 0x1.000002p-126 0x1.000002p-126 0x1.000002p-126",
    "midpoint.f128 0x1p-16494 0x1p-16494 0x1p-16494",
    "midpoint.f16 65504 65504 0x1.ffcp+15",
    "midpoint.f32 0x1p-149 0 0x0p+0",
    "midpoint.f32 0x1.8p-148 0 0x1p-148",
    "midpoint.f32 -0x1p-149 0 -0x0p+0",
    "midpoint.bf16 1 0x1.02p+0 0x1p+0",
    "midpoint.f80 1 0x1.8p-63 0x1.0000000000000004p-1",
    "midpoint.f32 inf -inf nan",
    "lerp.f64 0 1 inf inf",
    "lerp.f64 1 0 inf -inf",
    "lerp.f64 1 1 inf nan",
    "lerp.f64 1 2 nan nan",
    "lerp.f32 1 3 0.25 0x1.8p+0",
    "lerp.f64 0x1p+1023 0x1p+1022 4 -0x1p+1023",
    "lerp.f64 0x1p+60 1 1 0x1p+0",
    "lerp.f16 -65504 65504 2 inf",
    "lerp.f32 0x1p-149 0x1.001p+0 0x1.001p+0 0x1.002p+0",
    "lerp.f32 -0x1p-149 0x1.001p+0 0x1.001p+0 0x1.002002p+0",
    /* P0037's worked examples, as reps. */
    "fixed.mul.u8e-7.u8e-3 160 64 10240",
    "fixed.div.i16e-5.i16e-3 48 20 2",
    "fixed.mod.i16e-5.i16e-3 48 20 8",
    "fixed.sub.i8e-2.i16e0 50 8 18",
    "fixed.le.i8e-2.i16e0 50 8 0",
    "fixed.sub.u32e0.c100 200 100",
    "fixed.add.i64e0.f32 3 4 0x1.cp+2",
    "fixed.fraction.i32.i32 1 3 715827882",
    "fixed.fraction.i32e-16.i32.i32 1 3 21845",
    "fixed.convert.i32e-1.f64 0.499 0",
    "fixed.sqrt.i32e-24 1644167168 166085964",
    "fixed.cmp.u8e0.u8e128 0 1 -1",
    "fixed.lt.u8e0.u8e128 0 1 outside",
    "fixed.lt.i32e0.u32e0 -1 1 0",
    "fixed.cmp.i32e0.u32e0 -1 1 -1",
    "fixed.mul.u16e0.u16e0 65535 65535 outside",
    "fixed.sub.u32e0.u32e0 0 1 4294967295",
    "fixed.mod.i32e0.i32e0 -2147483648 -1 outside",
    "fixed.and.i8e0.i8e-2 3 7 1",
    "fixed.neg.i32e0 -2147483648 outside",
    "fixed.neg.u8e0 1 -1",
    "fixed.not.u32e0 0 4294967295",
    "fixed.shl.i8e0.i32 -1 1 outside",
    "fixed.shl.i8e0.i32 1 31 outside",
    "fixed.shr.i8e0.i32 -3 1 -2",
    "fixed.shl.i8e-3.c2 -5 -5",
    "fixed.mul_assign.i8e-4.i8e-4 100 100 113",
    "fixed.add.i8e-3.i8e-1r10 1 1 225",
    "fixed.sub.c3.i8e-1 1 5",
    "fixed.convert.u64e-20.u32e0 1048576 1099511627776",
    "fixed.convert.i8e0.i32e-1 -515 -1",
    "fixed.convert.i32e-20.i32e0 1048576 outside",
    "fixed.convert.i8e0.f32 128 outside",
    "fixed.convert.u8e0.f32 -0.5 0",
    "fixed.convert.f32.i32e-1r10 1 0x1.99999ap-4",
    "fixed.convert.f32.i64e0 1152921573326323713 0x1.000002p+60",
    /* Q arithmetic: 2.5 and -2.5 under each rounding, and the answers that libfixmath misses. */
    "add_sat.i24 8388607 1 8388607",
    "mul_sat.u12 64 64 4095",
    "div_sat.i2 -2 -1 1",
    "midpoint.i40 549755813887 -549755813888 0",
    "saturate_cast.u12.i32 5000 4095",
    "fixed.shl_assign.i8e-4.i32 65 1 -126",
    "fixed.shl_assign.i16e-8.c3 5 40",
    "fixed.shr_assign.i16e-8.c1 -5 -2",
    "fixed.mul.i128e-4.i8e0 0x10000000000000000 -2 -36893488147419103232",
    "q.mul.i32e-31.i16e-15.i16e-15.floor.sat -32768 -32768 2147483647",
    "q.mul.i32e-31.i32e-31.i16e-15.floor.sat -3 16384 -2",
    "q.add.i8.i8.u8.floor.sat -100 255 127",
    "q.add.i16e-1r10.i8e-2.i8e-2r10.half-even.sat 1 10 4",
    "q.sub.u8e1.u8.u8.floor.wrap 0 1 255",
    "q.div.i16e-8.i32e-4.u8e2.ceil.sat 1 3 2",
    "q.sqrt.u8e-4.u32e-16.odd.sat 131072 23",
    "q.neg.i16e-15.floor.sat -32768 32767",
    "q.neg.u8.floor.wrap 1 255",
    "q.abs.i8.floor.undef -128 outside",
    "q.abs.u8.i8.floor.sat -128 128",
    "q.mean.u8.ceil.sat 255 254 255",
    "q.mean.i8.floor.sat -128 127 -1",
    "q.mean.i8.odd.sat 1 2 1",
    "q.mean.i8.odd.sat 2 3 3",
    "q.mean.i8.odd.sat -1 -2 -1",
    "q.mean.i8.odd.sat 1 3 2",
    "q.shl.i16.i8.floor.sat -256 64 -32768",
    "q.shl.i16.i8.floor.sat -256 -128 -1",
    "q.shl.i16.u128.floor.wrap 1 0xffffffffffffffffffffffffffffffff 0",
    "q.shr.i32.i64.ceil.sat 1 9223372036854775807 1",
    "q.shr.i32.i8.half-up.sat 2147483647 1 1073741824",
    "q.shr.u8.i8.floor.sat 3 -6 192",
    "q.shl.u8.u8e-1r10.i32.floor.wrap 1 1001 51",
    "q.mac.i32e-31.i16e-15.i16e-15.floor.sat -32768 -32768 -2147483648 0",
    "q.mac.i40e-31.i16e-15.i16e-15.floor.sat -32768 -32768 2147483648 4294967296",
    "q.mac.i16e-15.i16e-15.i16e-15.i32e-31.half-up.sat 1 16384 0 1",
    "q.msu.i16e-15.half-up.sat 513 -16384 8 265",
    "q.mul.i128e-64.floor.sat 0x30000000000000000 0x8000000000000000 27670116110564327424",
    "q.mul.i8e-1.trunc.sat -5 1 -2",
    "q.mul.i8e-1.floor.sat -5 1 -3",
    "q.mul.i8e-1.half-up.sat -5 1 -2",
    "q.mul.i8e-1.half-up.sat 5 1 3",
    "q.mul.i8e-1.half-away.sat -5 1 -3",
    "q.mul.i8e-1.half-even.sat 5 1 2",
    "q.mul.i8e-1.half-even.sat -7 1 -4",
    "q.add.i8e0.trunc.wrap 127 1 -128",
    "q.add.i8e0.trunc.undef 127 1 outside",
    "q.div.i8e-1.floor.sat 1 -3 -1",
    "q.add.i32e-16.half-away.sat 0 -2147483648 -2147483648",
    "q.div.i32e-16.half-away.sat 3178 18111215 11",
    "q.sqrt.i32e-16.half-away.sat 1460604626 9783772",
    "q.sqrt.u8e2.half-even.sat 9 2",
    "q.sqrt.i8e0.floor.sat -1 outside",
    "q.convert.i8e0.f32.floor.sat -inf -128",
    "q.convert.i8e0.f32.floor.wrap inf outside",
    "q.convert.i8e0.f32.faithful.undef 127.5 outside",
};

/* A suite, its operands, a result, and the rules that the result breaks. */
static const char *const judgements[] = {
    "add_sat.i8 127 1 -128 value",
    "midpoint.f32 0x1p+127 0x1p+127 inf no-overflow",
    "midpoint.f32 1 2 1 rounding",
    "midpoint.f32 0x1p-149 0 0x1p-149 rounding-tie",
    "midpoint.f32 0x1p-149 0 -0x1p-149 rounding",
    "midpoint.f32 0x1.000002p-126 0x1.000002p-126 0x1p-126 rounding",
    "midpoint.f32 1 0x1.000002p+0 0x1.000002p+0 rounding",
    "midpoint.f32 -0 -0 0 zero-sign",
    "midpoint.f32 inf 1 nan non-finite",
    "midpoint.f32 nan 1 -nan",
    "lerp.f32 0 1 inf nan not-nan rounding",
    "lerp.f32 1 1 inf 5",
    "lerp.f32 inf 1 0 5",
    "lerp.f32 1 2 nan 2 nan-propagation",
    "lerp.f32 1 2 1 0x1.000002p+1 exact-ends rounding",
    "lerp.f32 3 3 2 0x1.800002p+1 consistent rounding",
    "lerp.f32 -1 1 0.5 -0",
    "lerp.f32 -3e38 3e38 0.75 inf finite rounding spurious-overflow",
    "lerp.f64 1e308 5e307 4 -inf rounding spurious-overflow",
    /* M is 1 here, so the bound is 4 epsilon and a little: 8 floats below 1, or 4 above. */
    "lerp.f32 0 2 0.5 0x1.000008p+0 rounding",
    "lerp.f32 0 2 0.5 0x1.00000ap+0 value rounding",
    "lerp.f32 0 2 0.5 0x1.fffffp-1 rounding",
    "lerp.f32 0 2 0.5 0x1.ffffeep-1 value rounding",
    "fixed.convert.u64e-20.u32e0 1048576 0 keeps-digits",
    "fixed.convert.u64e-20.u32e0 1 0 value",
    "fixed.convert.f32.i32e-1r10 1 0x1.9999a2p-4 rounding",
    "fixed.convert.f32.i32e-1r10 1 0x1.9999a4p-4 value",
    "fixed.convert.i32e-1r10.f32 0.7 7 rounding",
    "fixed.convert.i32e-1r10.f32 0.75 8 value",
    "fixed.add.i32e-1r10.f32 1 0 0x1.99999cp-4 rounding",
    "fixed.add.i32e-1r10.f32 0 1 -1 value",
    "fixed.lt.i32e-1r10.f32 1 0.1 1 rounding",
    "fixed.lt.i32e-1r10.f32 1 0.2 0 value",
    "fixed.add_assign.i32e-1r10.f32 3 0.4 6 rounding",
    "fixed.add_assign.i32e-1r10.f32 3 0.4 0 value",
    "q.div.i8e0.faithful.sat 7 2 4",
    "q.div.i8e0.faithful.sat 6 2 4 value",
};

struct row {
  struct words words;
  struct suite suite;
  bits x[3], answer;
  bool inside;
  char **rest;
};

static struct row read_row(const char *text, enum mode mode) {
  struct row row = {0};
  words_split(&row.words, text);
  row.suite = suite_or_exit(row.words.word[0]);
  for (int k = 0; k < row.suite.op.arity; k++)
    assert_null(value_parse(row.suite.op.operand[k], row.words.word[k + 1], &row.x[k]));
  row.inside = suite_answer(&row.suite, row.x, mode, &row.answer);
  row.rest = row.words.word + 1 + row.suite.op.arity;
  return row;
}

static void expect_answer(const char *text, enum mode mode) {
  struct row row = read_row(text, mode);
  char got[VALUE_TEXT_SIZE] = "outside";
  if (row.inside) value_text(row.suite.op.result, row.answer, got);
  if (strcmp(got, row.rest[0]) != 0) fail_msg("%s: got %s", text, got);
  words_free(&row.words);
}

TEST(answers_are_right) {
  for (size_t i = 0; i < COUNT(answers); i++) expect_answer(answers[i], MODE_NEAREST);
}

TEST(directed_modes_round_their_way) {
  expect_answer("midpoint.f32 1 0x1p-149 0x1.000002p-1", MODE_UP);
  expect_answer("midpoint.f32 1 -0x1p-149 0x1.fffffep-2", MODE_DOWN);
  expect_answer("midpoint.f32 -1 0x1p-149 -0x1.fffffep-2", MODE_ZERO);
  expect_answer("midpoint.f64 1 -1 -0x0p+0", MODE_DOWN);
  expect_answer("lerp.f16 -65504 65504 2 0x1.ffcp+15", MODE_ZERO);
  expect_answer("lerp.f16 0 0x1p-24 0x1p-24 0x1p-24", MODE_UP);
}

TEST(wrong_results_break_their_rules) {
  for (size_t i = 0; i < COUNT(judgements); i++) {
    struct row row = read_row(judgements[i], MODE_NEAREST);
    bits got;
    rule_set wanted = 0;
    assert_true(row.inside);
    assert_null(value_parse(row.suite.op.result, row.rest[0], &got));
    for (char **rule = row.rest + 1; *rule; rule++) wanted |= BROKE(rule_named(*rule));
    rule_set broken = suite_judge(&row.suite, row.x, MODE_NEAREST, row.answer, got);
    if (broken != wanted) fail_msg("%s: the rules broken are %#x", judgements[i], broken);
    words_free(&row.words);
  }
}

TEST(order_follows_the_ends) {
  struct type f32 = suite_or_exit("lerp.f32").op.result;
  bits one = 0x3f800000, two = 0x40000000, infinity = 0x7f800000, nan = 0x7fc00000;
  assert_true(lerp_out_of_order(f32, (bits[]){0, one, one}, two, (bits[]){0, one, two}, one));
  assert_false(lerp_out_of_order(f32, (bits[]){one, 0, one}, two, (bits[]){one, 0, two}, one));
  assert_true(
      lerp_out_of_order(f32, (bits[]){0, infinity, one}, two, (bits[]){0, infinity, two}, one));
  assert_false(lerp_out_of_order(f32, (bits[]){0, one, one}, nan, (bits[]){0, one, two}, one));
  assert_false(lerp_out_of_order(f32, (bits[]){0, one, one}, two, (bits[]){0, two, two}, one));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(answers_are_right), cmocka_unit_test(directed_modes_round_their_way),
      cmocka_unit_test(wrong_results_break_their_rules), cmocka_unit_test(order_follows_the_ends)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
