/* No setting can be forgotten where work is passed on or joined. */
#include "runner/result/settings.h"
#include "tests/unit.h"

TEST(each_setting_says_what_keeps_unlike_work_apart) {
  for (const struct setting *s = setting_table; setting_exists(s); s++) {
    const char *name = s->option ? s->option : s->record.name;
    bool is_compared = s->effect == COMPARED || s->effect == COMPARED_AS_SET;
    if (s->effect == EFFECT_UNSTATED) fail_msg("%s has no effect stated", name);
    if (is_compared && !(s->record.name && s->meaning))
      fail_msg("%s is compared, but not recorded", name);
    if (s->option && !s->group) fail_msg("no command takes %s", name);
  }
}

/* Gives a field of zeros another value. */
static void change(struct settings *settings, const struct member *record) {
  void *field = (char *)settings + record->offset;
  if (record->kind == MEMBER_WORDS)
    words_add(field, "x");
  else if (record->kind == MEMBER_TEXT)
    *(const char **)field = "x";
  else if (record->kind == MEMBER_FLAG)
    *(bool *)field = true;
  else
    *(int *)field = 1;
}

TEST(a_change_is_a_mismatch_exactly_where_the_table_says) {
  for (const struct setting *s = setting_table; setting_exists(s); s++) {
    if (!s->record.name) continue;
    struct settings usual = {0}, changed = {0};
    change(&changed, &s->record);
    const char *cause = settings_mismatch(&usual, &changed);
    assert_int_equal(cause != NULL, s->effect == COMPARED || s->effect == COMPARED_AS_SET);
    if (cause) assert_non_null(strstr(cause, s->meaning));
    settings_free(&changed);
  }
}

TEST(options_are_passed_on_as_they_were_typed) {
  struct settings settings = {
      .target = "-x.c", .cc = "cc -m32", .strict = true, .typed.seed = "0x10"};
  struct words all = {0}, replayed = {0};
  words_split(&settings.conditions, "a b");
  settings_add_arguments(&settings, false, &all);
  settings_add_arguments(&settings, true, &replayed);
  assert_string_equal(words_listed(&all, "|"),
                      "./-x.c|--where|a|--where|b|--seed|0x10|--strict|--cc|cc -m32");
  assert_string_equal(words_listed(&replayed, "|"), "./-x.c|--cc|cc -m32");
  words_free(&all);
  words_free(&replayed);
  settings_free(&settings);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_setting_says_what_keeps_unlike_work_apart),
      cmocka_unit_test(a_change_is_a_mismatch_exactly_where_the_table_says),
      cmocka_unit_test(options_are_passed_on_as_they_were_typed)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
