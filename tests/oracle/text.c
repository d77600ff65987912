/* Values and counts as text. */
#include "runner/util/text.h"
#include "oracle/value.h"
#include "runner/util/json.h"
#include "suites/generate/floats.h"
#include "suites/generate/integers.h"
#include "tests/unit.h"

#include <stdlib.h>
#include <unistd.h>

static struct type type_of(const char *name) {
  struct type type;
  assert_true(type_parse(name, &type));
  return type;
}

TEST(every_value_survives_text_and_arrays) {
  static const char *const names[] = {"i8",   "u16", "i64", "i128", "u128", "f16",
                                      "bf16", "f32", "f64", "f80",  "f128"};
  for (uint64_t i = 0; i < 100000; i++) {
    struct type type = type_of(names[i % COUNT(names)]);
    struct draw draw = draw_start(1, i);
    bits value = draw_coin(&draw)      ? draw_bytes(&draw, type)
                 : type_is_float(type) ? draw_float(&draw, type)
                                       : draw_integer(&draw, type);
    bits read, array[1];
    char text[VALUE_TEXT_SIZE];
    assert_null(value_parse(type, value_text(type, value, text), &read));
    if (read != value) fail_msg("%s changed", text);
    value_store(type, array, 0, value);
    assert_true(value_load(type, array, 0) == value);
  }
}

TEST(text_is_read_exactly_or_refused) {
  static const char *const rows[][3] = {
      {"i8", "0xFF", "-1"},
      {"i8", "+5", "5"},
      {"i8", "128", NULL},
      {"u8", "-1", NULL},
      {"i8", "0x100", NULL},
      {"i8", "1.0", NULL},
      {"i8", "", NULL},
      {"bool", "2", NULL},
      {"u128", "340282366920938463463374607431768211456", NULL},
      /* Through double, this would land on a tie and round down. */
      {"f32", "1.00000005960464477539062500000001", "0x1.000002p+0"},
      {"f32", "1e39", NULL},
      {"f32", "-1e-99", "-0x0p+0"},
      {"f16", "3e-8", "0x1p-24"},
      {"f32", "-Infinity", "-inf"},
      {"f32", "0x3f800000", NULL},
      {"f32", "1,5", NULL},
      {"f32", "--1", NULL},
      {"f32", "nan(0x", NULL}};
  for (size_t i = 0; i < COUNT(rows); i++) {
    bits value;
    char text[VALUE_TEXT_SIZE];
    const char *cause = value_parse(type_of(rows[i][0]), rows[i][1], &value);
    if (!cause == !rows[i][2]) fail_msg("%s: %s", rows[i][1], cause ? cause : "accepted");
    if (!cause) assert_string_equal(value_text(type_of(rows[i][0]), value, text), rows[i][2]);
  }
}

TEST(counts_keep_every_digit_in_json) {
  char path[] = "counts.XXXXXX";
  close(mkstemp(path));
  u128 count = ((u128)1 << 66) + 1;
  json_t *written = json_pack("{soso}", "count", json_count(count), "text",
                              json_text("\x01"
                                        "12345678901234567890\xff"));
  json_write(path, written);
  json_t *read = json_read(path), *plain = json_load_file(path, JSON_DECODE_INT_AS_REAL, NULL);
  unlink(path);
  assert_true(json_get_count(read, "count") == count);
  assert_true(json_is_number(json_object_get(plain, "count")));
  assert_string_equal(json_get_text(read, "text"), "?12345678901234567890?");
  json_decref(written);
  json_decref(read);
  json_decref(plain);
}

TEST(quoted_words_read_back_unchanged) {
  static const char *const texts[] = {"plain", "", "two words", "it's", "$(x) `y` \\ \" *", "'"};
  struct words words = {0}, again = {0};
  for (size_t i = 0; i < COUNT(texts); i++) words_add(&words, texts[i]);
  char *line = words_join(&words);
  words_split(&again, line);
  assert_int_equal(again.count, COUNT(texts));
  for (size_t i = 0; i < COUNT(texts); i++) assert_string_equal(again.word[i], texts[i]);
  free(line);
  words_free(&words);
  words_free(&again);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(every_value_survives_text_and_arrays),
                                     cmocka_unit_test(text_is_read_exactly_or_refused),
                                     cmocka_unit_test(counts_keep_every_digit_in_json),
                                     cmocka_unit_test(quoted_words_read_back_unchanged)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
