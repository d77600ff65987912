/* Any name is refused with a cause, or has one canonical spelling and an oracle that answers. */
#include "oracle/value.h"
#include "suites/accept.h"
#include "suites/catalogue.h"
#include "suites/compact.h"
#include "tests/fuzz/target.h"

unsigned long accepted_inputs;

static void try_cases(const struct suite *suite) {
  struct parts parts;
  parts_build(suite, &(struct case_settings){.compact = true, .count = 2}, &parts);
  for (int k = 0; k < parts.count; k++) {
    bits x[3], answer, again;
    char text[VALUE_TEXT_SIZE];
    part_case(&suite->op, &parts.part[k], (uint64_t)parts.part[k].count - 1, x);
    if (!suite_answer(suite, x, MODE_NEAREST, &answer)) continue;
    struct type type = suite->op.result;
    REQUIRE(!value_parse(type, value_text(type, answer, text), &again) && again == answer);
    struct accept accept = accept_of(suite, x, answer, false);
    REQUIRE(!accept.numbers ||
            !(suite_judge(suite, x, MODE_NEAREST, answer, accept.high) & suite->required));
  }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  char *name = strndup((const char *)data, size), error[SUITE_ERROR_SIZE] = "";
  name[strcspn(name, "\n")] = 0;
  struct suite suite, again;
  if (suite_parse(name, &suite, error) == PARSE_OK) {
    accepted_inputs++;
    REQUIRE(suite_parse(suite.name, &again, error) == PARSE_OK);
    REQUIRE(strcmp(suite.name, again.name) == 0 && type_equal(suite.op.result, again.op.result));
    REQUIRE(suite_matches(suite.name, suite.name));
    try_cases(&suite);
  } else {
    REQUIRE(*error);
  }
  free(name);
  return 0;
}
