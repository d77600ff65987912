#include "runner/reproducer/reproducer.h"

#include "runner/reproducer/calls_file.h"
#include "runner/reproducer/literal.h"
#include "runner/reproducer/program.h"

#include <stdlib.h>

/* Splits "AVX2 tail" into its variant, for the caller to free, and the way of calling. */
static char *split_form(const char *form, const char **pattern) {
  const char *space = strrchr(form, ' ');
  *pattern = space ? space + 1 : form;
  return text_format("%.*s", space ? (int)(space - form) : 0, form);
}

/* One call shows the fault, unless scalar calls were tried and did better. */
static bool needs_loop(const json_t *entry, const json_t *finding, const char *variant) {
  char *scalar = text_format("%s%sscalar", variant, *variant ? " " : "");
  const json_t *forms = json_object_get(entry, "forms");
  u128 tried = json_get_count(forms, scalar),
       failed = json_get_count(json_object_get(finding, "forms"), scalar);
  bool same_cases = tried == json_get_count(forms, json_get_text(finding, "form"));
  bool spared = tried && (!failed || (same_cases && failed < json_get_count(finding, "count")));
  free(scalar);
  return spared && !member_is(finding, "rule", "flags") &&
         !rule_is_breakdown(rule_named(json_get_text(finding, "rule")));
}

static void put_build(FILE *out, const json_t *implementation, const char *language) {
  const char *compiler = json_get_text(implementation, "compiler_command");
  const char *shim_flags = json_get_text(calls_of(implementation), "flags");
  const char *ldflags = json_get_text(implementation, "ldflags");
  bool is_rust = strcmp(language, "rust") == 0;
  fprintf(out, "%s %s", *compiler ? compiler : "c++", json_get_text(implementation, "flags"));
  fprintf(out, " repro.%s", is_rust ? "rs" : language);
  if (*shim_flags) fprintf(out, " %s", shim_flags);
  if (*ldflags) fprintf(out, " %s", ldflags);
  bool is_static =
      *json_get_text(implementation, "exec") && !json_get_flag(implementation, "dynamic");
  if (!is_rust) fputs(is_static ? " -lm -static" : " -lm", out);
  if (strstr(json_get_text(implementation, "flags"), "-Werror")) fputs(" -w", out);
  fputs(" -o repro", out);
}

/* The libraries that were named must win over any others with their names. */
static void put_preload(FILE *out, const json_t *implementation) {
  char *libraries = json_join(json_object_get(implementation, "libraries"), ":");
  if (*libraries) {
    struct text value;
    put_shell_word(text_open(&value), libraries);
    char *word = text_close(&value);
    fprintf(out, "LD_PRELOAD=%s ", word);
    free(word);
  }
  free(libraries);
}

static char *build_command(const json_t *implementation, const char *language) {
  const char *exec = json_get_text(implementation, "exec");
  char *run = strstr(exec, "{}") ? text_replace(exec, "{}", "./repro")
                                 : text_format("%s%s./repro", exec, *exec ? " " : "");
  struct text command;
  FILE *out = text_open(&command);
  put_build(out, implementation, language);
  fputs(" && ", out);
  put_preload(out, implementation);
  fputs(run, out);
  free(run);
  return text_close(&command);
}

/* Any other type than a carrier, or a wider integer that is judged by its value, would have to be
 * converted first. */
static bool read_got_type(struct program *p, const json_t *entry) {
  p->got_type = p->suite.op.result;
  if (!json_object_get(p->finding, "got_type")) return true;
  if (!type_parse(json_get_text(p->finding, "got_type"), &p->got_type)) return false;
  return type_equal(p->got_type, type_carrier(p->suite.op.result)) ||
         (!json_object_get(entry, "stated_type") && type_has_rep(p->got_type));
}

static bool find_call(struct program *p) {
  bool is_bound = json_object_get(p->implementation, "bindings");
  struct suite suite = p->suite;
  if (is_bound) suite.op.result = p->got_type;
  if (!call_text_find(p->implementation, &suite, json_get_text(p->finding, "form"), &p->call))
    return false;
  if (p->got_type.width > type_carrier(suite.op.result).width) {
    free(p->call.type[0]);
    p->call.type[0] = text_format("%s", c_type_of(p->implementation, p->got_type));
  }
  return true;
}

struct reproducer reproducer_of(const json_t *document, const json_t *entry,
                                const json_t *finding) {
  const json_t *implementation = json_object_get(document, "implementation");
  struct reproducer reproducer = {.language = member_is(implementation, "language", "rust") ? "rust"
                                              : member_is(implementation, "language", "c")  ? "c"
                                                                                           : "cpp"};
  struct program program = {.implementation = implementation,
                            .finding = finding,
                            .example = json_array_get(json_object_get(finding, "examples"), 0)};
  char error[SUITE_ERROR_SIZE];
  if (!program.example || member_is(finding, "rule", rule_name(RULE_UNDEFINED)) ||
      suite_parse(json_get_text(entry, "id"), &program.suite, error) != PARSE_OK ||
      json_get_flag(finding, "passes_alone") || !read_got_type(&program, entry) ||
      !program_read_example(&program))
    return reproducer;
  program.suite.contract.tolerance = json_get_count(entry, "tolerance");
  char *variant = split_form(json_get_text(finding, "form"), &program.pattern);
  bool has_call = find_call(&program);
  program.in_loop = text_starts(program.pattern, "constant-") ? program.call.is_quoted
                                                              : needs_loop(entry, finding, variant);
  reproducer.may_not_show =
      !program.call.takes_arrays && (program.in_loop || text_starts(program.pattern, "constant-"));
  if (has_call) reproducer.program = program_write(&program);
  if (reproducer.program) reproducer.command = build_command(implementation, reproducer.language);
  call_text_free(&program.call);
  free(variant);
  return reproducer;
}

void reproducer_free(struct reproducer *reproducer) {
  free(reproducer->program);
  free(reproducer->command);
}
