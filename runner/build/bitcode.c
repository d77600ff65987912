/* Clang reads the sources with the flags, the target and the headers of the compiler that built the
 * shim. No optimiser runs, since one may drop what is undefined before a solver sees it. */
#include "runner/build/bitcode.h"
#include "runner/build/cache.h"
#include "runner/build/dialect.h"
#include "runner/build/process.h"
#include "runner/result/proof.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"
#include "runner/util/output.h"

#include <stdlib.h>

/* Sanitisers mark what is undefined, since the IR has no flag for some of it and Clang folds
 * constants without a word. The source cannot turn them off. */
static const char reading_flags[] =
    "-U_FORTIFY_SOURCE -fno-lto -fno-sanitize=all "
    "-fsanitize=signed-integer-overflow,shift,integer-divide-by-zero,float-cast-overflow "
    "-fsanitize=array-bounds,builtin "
    "-fsanitize-minimal-runtime -fno-sanitize-trap=all -fsanitize-recover=all";
static const char writing_flags[] =
    "-w -DNUMCERT_PROVING_ -Dno_sanitize(...)=unused -D__no_sanitize__(...)=__unused__ "
    "-gline-tables-only -fdebug-compilation-dir=. -Xclang -disable-llvm-passes -emit-llvm -c";

struct builder {
  const struct project *project;
  const struct clang *clang;
  const struct program_sources *sources;
  struct unit {
    struct words added;     /* the flags that Clang gets after the compiler's own */
    const char *path;       /* of the source, or of the text that its compiler chose from it */
    const char *difference; /* between the source's tokens under the two compilers; or null */
    bool is_compiled;
  } * unit; /* for each source */
  struct bitcode bitcode;
};

/* These change only the machine code, or what the compiler says. */
static bool is_needless(const char *flag) {
  static const char *const starts[] = {"-g",         "-fsanitize",  "-fprofile", "-ftest-coverage",
                                       "--coverage", "-save-temps", "--param=",  "-Werror",
                                       "-pedantic",  NULL};
  return text_starts_any(flag, starts) || strcmp(flag, "-pg") == 0;
}

/* The text may be null. */
static void note_other_reading(struct builder *b, const char *text) {
  if (!b->bitcode.other_reading) b->bitcode.other_reading = text;
}

/* What compilers may take differently, though it seldom matters. The text may be null. */
static void note_doubt(struct builder *b, const char *text) {
  if (!b->bitcode.other_code) b->bitcode.other_code = text;
}

static void note_other_code(struct builder *b, const char *option) {
  note_doubt(b, KEPT("%s may link other definitions than the sources have", option));
  b->bitcode.build.has_other_code = true;
}

/* The flags in a compiler's command count too. */
static struct words reading_command(const struct builder *b, size_t source) {
  struct words own = project_command(b->project, &b->sources->source[source]), command = {0};
  add_program_of(&command, &own);
  size_t first = command.count;
  bool is_chosen = b->unit[source].path != b->sources->source[source].path;
  words_free(&command);
  add_program_of(&command, &b->clang->command);
  words_extend(&own, &b->unit[source].added);
  for (size_t i = first; i < own.count; i++) {
    bool is_in_the_text =
        is_chosen && (text_equal(own.word[i], "-include") || text_equal(own.word[i], "-imacros"));
    if (is_in_the_text || text_equal(own.word[i], "--param"))
      i++;
    else if (!is_needless(own.word[i]) && !words_hold(&b->bitcode.dropped, own.word[i]))
      words_add(&command, own.word[i]);
  }
  words_split(&command, reading_flags);
  if (words_hold(&b->unit[source].added, "-fwrapv"))
    words_add(&command, "-fno-sanitize=signed-integer-overflow,shift-base");
  words_free(&own);
  return command;
}

static struct words writing_command(const struct builder *b, size_t i, const char *output) {
  const struct source *source = &b->sources->source[i];
  struct words command = reading_command(b, i);
  words_split(&command, writing_flags);
  if (!b->clang->is_own) words_add(&command, "-fno-discard-value-names");
  if (!b->clang->is_own && source->language == LANGUAGE_C)
    words_split(&command, "-Xclang -fdump-record-layouts");
  words_split(&command, source->language == LANGUAGE_C ? "-x c" : "-x c++");
  words_add(&command, b->unit[i].path);
  words_add_option(&command, "-o", output);
  return command;
}

/* Returns whether the messages name a flag that was not known to be unknown. */
static bool drop_unknown_flags(struct words *dropped, const char *messages) {
  static const char heading[] = "error: unknown argument";
  size_t before = dropped->count;
  for (const char *at = messages; (at = strstr(at, heading)) && (at = strchr(at, '\''));) {
    at++;
    char *flag = text_format("%.*s", (int)strcspn(at, "'"), at);
    if (!words_hold(dropped, flag)) words_add(dropped, flag);
    free(flag);
  }
  return dropped->count > before;
}

/* Clang's driver warns of each flag that it takes and does not follow. */
static void take_ignored_flags(struct builder *b, const char *account) {
  for (const char *at = account; (at = strstr(at, "warning: "));) {
    at += strlen("warning: ");
    const char *line = KEPT("%.*s", (int)strcspn(at, "[\n"), at);
    if (strstr(line, "'linker' input"))
      note_other_code(b, KEPT("%.*s", (int)strcspn(line, ":"), line));
    else
      note_other_reading(b, KEPT("Clang says: %s", line));
  }
}

/* The driver knows best whether overflow wraps, since it reads files of options too. */
static void ask_driver(struct builder *b, size_t source) {
  struct task task = {0};
  do {
    task_free(&task);
    task = (struct task){.command = reading_command(b, source)};
    words_split(&task.command,
                b->sources->source[source].language == LANGUAGE_C ? "-x c" : "-x c++");
    words_split(&task.command, "-Wunused-command-line-argument -### -c /dev/null");
    tasks_run(&task, 1, 1);
  } while (drop_unknown_flags(&b->bitcode.dropped, task.messages));
  if (strstr(task.messages, "\"-fwrapv\"")) words_add(&b->unit[source].added, "-fwrapv");
  if (!b->clang->is_own && !strstr(task.messages, "\"-ffp-contract=off\""))
    b->bitcode.build.fuses_freely = true;
  take_ignored_flags(b, task.messages);
  task_free(&task);
}

/* The project's own sources of one language differ only in their macros. */
static void choose_flags(struct builder *b, size_t i) {
  const struct source *source = &b->sources->source[i];
  struct build_facts *build = &b->bitcode.build;
  if (i && i != b->sources->own && source->language == source[-1].language) {
    words_extend(&b->unit[i].added, &b->unit[i - 1].added);
    return;
  }
  struct words command = project_command(b->project, source);
  struct dialect dialect = dialect_of(b->project, &command, source->language, b->clang);
  b->unit[i].added = dialect.flags;
  build->has_fused_instruction |= dialect.has_fused_instruction;
  if (dialect.has_excess_precision)
    build->float_refusal =
        "its float arithmetic has excess precision, as on the x87, which the IR does not describe";
  if (!b->clang->is_own && words_hold(&command, "-fsingle-precision-constant"))
    build->float_refusal = "Clang does not follow -fsingle-precision-constant";
  ask_driver(b, i);
  words_free(&command);
}

static char *refusal_in(const char *messages) {
  const char *error = strstr(messages, "error:"), *line = error ? error : messages;
  while (line > messages && line[-1] != '\n') line--;
  return text_format("Clang cannot compile it: %.*s", (int)strcspn(line, "\n"), line);
}

/* GCC computes with such a field in its own width, and Clang in that of its type. */
static bool has_wide_bit_field(const char *layouts) {
  for (const char *at = layouts;
       (at = strstr(at, "<CGBitFieldInfo")) && (at = strstr(at, " Size:"));) {
    long bits = strtol(at += strlen(" Size:"), NULL, 10);
    if (bits > 32 && bits != 64) return true;
  }
  return false;
}

static const char *bitcode_file(size_t source) { return KEPT("%s/%zu.bc", work_folder(), source); }

/* Where Clang refuses the text that the other compiler chose, it is left to read the source. */
static void take_compiled(struct builder *b, size_t i, const struct task *task) {
  struct unit *unit = &b->unit[i];
  const struct source *source = &b->sources->source[i];
  unit->is_compiled = task->done;
  if (has_wide_bit_field(task->messages))
    note_other_reading(b, "compilers differ on a bit-field of more than 32 bits");
  if (strstr(task->messages, "<CGBitFieldInfo"))
    note_doubt(b, "compilers differ on the type of a bit-field");
  if (!task->done && unit->path == source->path && !source->optional && !b->bitcode.refusal)
    b->bitcode.refusal = refusal_in(task->messages);
  if (!task->done) unit->path = unit->path == source->path ? NULL : source->path;
}

static void compile_missing(struct builder *b) {
  size_t count = b->sources->count;
  struct task *tasks = allocate(count, sizeof *tasks);
  for (size_t i = 0; i < count; i++)
    if (!b->unit[i].is_compiled && b->unit[i].path)
      tasks[i].command = writing_command(b, i, bitcode_file(i));
  tasks_run(tasks, count, b->project->settings->jobs);
  for (size_t i = 0; i < count; i++) {
    if (tasks[i].command.count) take_compiled(b, i, &tasks[i]);
    task_free(&tasks[i]);
  }
  free(tasks);
}

/* What Clang passes over, though GCC gives it a meaning; or null. */
static const char *only_for_gcc(const struct tokens *tokens) {
  static const char *const attributes[] = {"optimize", "scalar_storage_order", "target_clones"};
  if (tokens->pragma) return KEPT("Clang may not follow '%s'", tokens->pragma);
  for (size_t i = 0; i < sizeof attributes / sizeof *attributes; i++)
    if (strstr(tokens->text, KEPT("%s(\"", attributes[i])) ||
        strstr(tokens->text, KEPT("__%s__(", attributes[i])))
      return KEPT("Clang does not follow the attribute %s", attributes[i]);
  return NULL;
}

static const char *difference_of(const struct tokens *built, const struct tokens *read) {
  if (!built->text || !read->text)
    return "its tokens cannot be compared, since -fdirectives-only fails on it";
  const char *place = tokens_first_difference(built, read);
  return place ? KEPT("Clang reads other tokens at %s than the build did", place) : NULL;
}

/* For each unit, or for each that has a chosen text: how its tokens differ from those that were
 * built, or null. The caller frees the array. */
static const char **differences(const struct builder *b, bool of_chosen_texts) {
  size_t count = b->sources->count;
  struct reading *readings = allocate(count, sizeof *readings);
  const char **found = allocate(count, sizeof *found);
  for (size_t i = 0; i < count; i++)
    if (!of_chosen_texts || b->unit[i].path != b->sources->source[i].path)
      readings[i] =
          (struct reading){reading_command(b, i), b->unit[i].path, b->sources->source[i].language};
  struct tokens *read = tokens_read(readings, count, b->project->settings->jobs);
  for (size_t i = 0; i < count; i++) {
    if (readings[i].path) found[i] = difference_of(&b->sources->tokens[i], &read[i]);
    tokens_free(&read[i]);
    words_free(&readings[i].command);
  }
  free(read);
  free(readings);
  return found;
}

/* Where Clang would take other branches of an #if, it gets those that were built. A baseline
 * from before that lists proofs of Clang's own reading, so that reading stays for it. */
static void choose_texts(struct builder *b) {
  bool may_choose = b->project->settings->cases_version >= MACHINE_CODE_CASES_VERSION;
  const char **first = differences(b, false);
  for (size_t i = 0; i < b->sources->count; i++) {
    const char *text = b->sources->tokens[i].chosen_text,
               *path = KEPT("%s/chosen-%zu", work_folder(), i);
    b->unit[i].difference = first[i];
    if (may_choose && first[i] && text && output_put(path, text)) b->unit[i].path = path;
  }
  const char **second = differences(b, true);
  for (size_t i = 0; i < b->sources->count; i++)
    if (second[i]) b->unit[i].path = b->sources->source[i].path;
  free(second);
  free(first);
}

static void take_unit(struct builder *b, size_t i) {
  struct unit *unit = &b->unit[i];
  const struct tokens *tokens = &b->sources->tokens[i];
  words_free(&unit->added);
  if (!unit->is_compiled) return;
  words_add(&b->bitcode.paths, bitcode_file(i));
  if (unit->path == b->sources->source[i].path) note_other_reading(b, unit->difference);
  if (b->clang->is_own || !tokens->text) return;
  note_other_reading(b, only_for_gcc(tokens));
  note_doubt(b, tokens_unportable(tokens));
}

static void build(struct builder *b) {
  b->unit = allocate(b->sources->count, sizeof *b->unit);
  b->bitcode.build.is_by_other_compiler = !b->clang->is_own;
  if (b->sources->other_code) note_other_code(b, b->sources->other_code);
  for (size_t i = 0; i < b->sources->count; i++) {
    b->unit[i].path = b->sources->source[i].path;
    choose_flags(b, i);
  }
  if (b->bitcode.dropped.count)
    note_other_reading(b, KEPT("Clang does not know the flag %s", b->bitcode.dropped.word[0]));
  choose_texts(b);
  compile_missing(b);
  compile_missing(b); /* the sources whose chosen text it refused */
  for (size_t i = 0; i < b->sources->count; i++) take_unit(b, i);
  free(b->unit);
}

struct bitcode bitcode_build(const struct project *project, const struct program_sources *sources,
                             const struct clang *clang) {
  struct builder b = {project, clang, sources, .unit = NULL};
  if (sources->count)
    build(&b);
  else
    b.bitcode.refusal = text_format("it has no source in C or C++");
  struct sum sum = sum_start();
  for (size_t i = 0; i < b.bitcode.paths.count; i++) sum_file(&sum, b.bitcode.paths.word[i]);
  sum_text(&sum, or_empty(sources->digest));
  sum_finish(&sum, b.bitcode.sum);
  return b.bitcode;
}

struct bitcode bitcode_of_text(const char *text, enum language language,
                               const struct clang *clang) {
  struct bitcode bitcode = {0};
  struct task task = {0};
  char *source = text_format("%s/text.%s", work_folder(), language == LANGUAGE_C ? "c" : "cpp");
  words_take(&bitcode.paths, text_format("%s/text.bc", work_folder()));
  add_program_of(&task.command, &clang->command);
  words_split(&task.command, reading_flags);
  words_split(&task.command, writing_flags);
  words_split(&task.command, language == LANGUAGE_C ? "-x c" : "-x c++");
  words_split(&task.command, "-O2 -ffreestanding -I");
  words_add(&task.command, data_path("shims/include"));
  words_add(&task.command, source);
  words_add(&task.command, "-o");
  words_add(&task.command, bitcode.paths.word[0]);
  if (!output_put(source, text)) exit(EXIT_USAGE);
  tasks_run(&task, 1, 1);
  if (!task.done) bitcode.refusal = refusal_in(task.messages);
  task_free(&task);
  free(source);
  return bitcode;
}

void bitcode_free(struct bitcode *bitcode) {
  words_free(&bitcode->paths);
  words_free(&bitcode->dropped);
  free(bitcode->refusal);
  bitcode->refusal = NULL;
}
