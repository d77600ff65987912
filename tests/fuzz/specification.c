/* Any text is refused at one of its columns, or is a specification that gives cases, values and
 * steps. */
#include "runner/util/specifications.h"
#include "suites/compact.h"
#include "suites/specification/lower.h"
#include "suites/specification/read.h"
#include "tests/fuzz/target.h"

unsigned long accepted_inputs;

static void try_cases(struct specification *specification) {
  struct suite suite = specification_suite(specification);
  struct parts parts;
  parts_build(&suite, &(struct case_settings){.compact = true, .count = 2}, &parts);
  for (int k = 0; k < parts.count; k++) {
    bits x[3] = {0};
    part_case(&suite.op, &parts.part[k], (uint64_t)parts.part[k].count - 1, x);
    struct words lines = inner_values(specification, x);
    words_free(&lines);
  }
  const struct step_program *program = specification_lower(specification, GOAL_EXACT, FOR_LANES);
  REQUIRE(!program || program->width <= WIDEST_STEP);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  char *text = strndup((const char *)data, size);
  struct mistake mistake;
  struct specification *specification = specification_read(text, &mistake);
  if (specification) {
    accepted_inputs++;
    REQUIRE(specification_read(specification->text, &mistake) == specification);
    try_cases(specification);
  } else {
    REQUIRE(*mistake.cause && mistake.column >= 0 && (size_t)mistake.column <= strlen(text));
  }
  free(text);
  return 0;
}
