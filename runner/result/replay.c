#include "runner/result/replay.h"

#include "oracle/value.h"
#include "runner/result/document.h"
#include "runner/util/contracts.h"

#include <stdlib.h>

static void put_option(FILE *out, const char *name, char *value) {
  put_shell_word(out, name);
  put_shell_word(out, value);
  free(value);
}

static void put_case(FILE *out, const json_t *example) {
  if (example) put_option(out, "--case", json_join(json_object_get(example, "operands"), " "));
}

/* Where no one input shows the fault, the run's own cases do. */
static void put_cases(FILE *out, const json_t *finding, const json_t *run) {
  const json_t *example = json_array_get(json_object_get(finding, "examples"), 0);
  const json_t *listed = json_object_get(run, "cases");
  char seed[VALUE_TEXT_SIZE];
  if (example && !json_get_flag(finding, "passes_alone")) {
    put_case(out, json_object_get(example, "neighbour"));
    put_case(out, example);
  } else if (listed) {
    for (size_t i = 0; i < json_array_size(listed); i++)
      put_option(out, "--case", text_format("%s", json_text_at(listed, i)));
  } else {
    fprintf(out, " --level %s", json_get_text(run, "level"));
    if (json_get_count(run, "seed") != 1)
      fprintf(out, " --seed %s", count_text(json_get_count(run, "seed"), seed));
  }
}

/* A tolerance of 0 may have been given to override a shim's own. */
static void put_contract(FILE *out, const struct suite *suite, const json_t *run) {
  char steps[VALUE_TEXT_SIZE];
  const char *condition = suite_condition(suite);
  if (suite->contract.tolerance ||
      (json_object_get(run, "tolerance") && suite_takes_tolerance(suite)))
    fprintf(out, " --tolerance %s", count_text(suite->contract.tolerance, steps));
  if (strchr(condition, ':'))
    put_option(out, "--where", text_format("%s: %s", suite->name, condition));
  else if (*condition)
    put_option(out, "--where", text_format("%s", condition));
}

void replay_add(json_t *finding, const struct suite *suite, enum mode mode,
                const json_t *document) {
  const json_t *run = json_object_get(document, "run");
  if (!*json_get_text(run, "command")) return;
  const char *bound = bound_function(json_object_get(document, "implementation"), suite->name,
                                     json_get_text(finding, "form"));
  struct text command;
  FILE *out = text_open(&command);
  fputs(json_get_text(run, "command"), out);
  if (*bound)
    put_option(out, "--bind", text_format("%s=%s", suite->name, bound));
  else
    put_option(out, "--only", text_format("%s", suite->name));
  put_contract(out, suite, run);
  put_cases(out, finding, run);
  if (mode != MODE_NEAREST) fprintf(out, " --rounding %s", mode_names[mode]);
  if (member_is(finding, "rule", rule_name(RULE_UNDEFINED))) fputs(" --prove", out);
  if (member_is(finding, "level", "advisory")) fputs(" --strict", out);
  json_object_set_new(finding, "replay", json_take_text(text_close(&command)));
}
