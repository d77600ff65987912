/* Clang reads the sources with the flags, the target and the headers of the compiler that built the
 * shim. No optimiser runs, since one may drop what is undefined before a solver sees it. */
#include "runner/build/bitcode.h"
#include "runner/build/cache.h"
#include "runner/build/process.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"
#include "runner/util/output.h"

#include <stdlib.h>

/* Sanitisers mark what is undefined, since the IR has no flag for some of it and Clang folds
 * constants without a word. The source cannot turn them off. */
static const char own_flags[] =
    "-w -DNUMCERT_PROVING_ -U_FORTIFY_SOURCE -fno-lto -fno-sanitize=all "
    "-fsanitize=signed-integer-overflow,shift,integer-divide-by-zero,float-cast-overflow,array-"
    "bounds,builtin "
    "-Dno_sanitize(...)=unused -D__no_sanitize__(...)=__unused__ "
    "-fsanitize-minimal-runtime -fno-sanitize-trap=all -fsanitize-recover=all -gline-tables-only "
    "-fdebug-compilation-dir=. -Xclang -disable-llvm-passes -emit-llvm -c";

struct builder {
  const struct project *project;
  const struct clang *clang;
  struct words surroundings[LANGUAGE_RUST]; /* for C and C++: the target and the system's headers */
  struct bitcode bitcode;
};

/* These change only the machine code, or what the compiler says. */
static bool is_needless(const char *flag) {
  static const char *const starts[] = {
      "-g",          "-fsanitize", "-fprofile", "-ftest-coverage", "--coverage", "-fplugin",
      "-save-temps", "--param=",   "-Werror",   "-pedantic",       NULL};
  return text_starts_any(flag, starts) || strcmp(flag, "-pg") == 0;
}

/* The compiler's own headers stay out, since Clang has its own. Those of C++ must come before them.
 */
static void add_system_headers(struct words *flags, char *listing) {
  static const char *const own_folders[] = {"/lib/gcc/", "/lib/gcc-cross/", "/lib/clang/", NULL};
  char *rest = listing ? strstr(listing, "#include <...>") : NULL;
  if (!rest) return;
  words_add(flags, "-nostdlibinc");
  strsep(&rest, "\n");
  for (char *line; (line = strsep(&rest, "\n")) && *line == ' ';) {
    char *folder = realpath(line + 1, NULL);
    bool is_cxx = folder && strstr(folder, "/c++");
    if (is_cxx || (folder && !text_holds_any(folder, own_folders))) {
      words_add(flags, is_cxx ? "-isystem" : "-idirafter");
      words_add(flags, folder);
    }
    free(folder);
  }
}

/* The compiler with only those flags that choose a machine or a library. */
static struct words bare_compiler(const struct project *project, enum language language) {
  struct words command = {0};
  words_extend(&command, &project->compiler[language]);
  project_add_machine_flags(project, &command);
  for (size_t i = 0; i < project->flags.count; i++) {
    const char *flag = project->flags.word[i];
    bool chooses = text_starts(flag, "-nostdinc") ||
                   (language == LANGUAGE_CXX && text_starts(flag, "-stdlib="));
    if (chooses || text_starts(flag, "-fexcess-precision")) words_add(&command, flag);
  }
  return command;
}

/* Clang does not list all its macros, so the compiler is made to test them. */
static void ask_about_floats(struct build_facts *build, const struct words *compiler,
                             enum language language) {
  static const char questions[] =
      "#if __FLT_EVAL_METHOD__ == 0 || __FLT_EVAL_METHOD__ == 16\nnumcert_is_exact\n#endif\n"
      "#if defined __FP_FAST_FMA || defined __FP_FAST_FMAF\nnumcert_fuses\n#endif\n";
  struct words command = {0};
  words_extend(&command, compiler);
  words_take(&command,
             text_format("%s/floats.%s", work_folder(), language == LANGUAGE_C ? "c" : "cpp"));
  char *answer = output_put(command.word[command.count - 1], questions)
                     ? compiler_answer(&command, "-E")
                     : NULL;
  if (!answer || !strstr(answer, "numcert_is_exact"))
    build->float_refusal =
        "its float arithmetic has excess precision, as on the x87, which the IR does not describe";
  build->has_fused_instruction |= answer && strstr(answer, "numcert_fuses");
  free(answer);
  words_free(&command);
}

static void ask_compiler(struct builder *b, enum language language) {
  struct words command = bare_compiler(b->project, language), *flags = &b->surroundings[language];
  ask_about_floats(&b->bitcode.build, &command, language);
  if (!b->clang->is_own) {
    char *answer = compiler_answer(&command, "-dumpmachine");
    if (answer) words_take(flags, text_format("--target=%s", answer));
    free(answer);
    answer = compiler_answer(&command, language == LANGUAGE_C ? "-x c -E -v /dev/null"
                                                              : "-x c++ -E -v /dev/null");
    add_system_headers(flags, answer);
    free(answer);
  }
  words_free(&command);
}

/* The last flag that starts in one of some ways, or "". */
static const char *last_flag(const struct words *flags, const char *const *starts) {
  for (size_t i = flags->count; i-- > 0;)
    if (text_starts_any(flags->word[i], starts)) return flags->word[i];
  return "";
}

static bool defines_overflow(const struct words *flags) {
  static const char *const starts[] = {"-fwrapv", "-fno-wrapv", "-fstrict-overflow",
                                       "-fno-strict-overflow", NULL};
  const char *flag = last_flag(flags, starts);
  return strcmp(flag, "-fwrapv") == 0 || strcmp(flag, "-fno-strict-overflow") == 0;
}

static void add_program(struct words *command, const struct clang *clang) {
  for (size_t i = 0; i < clang->command.count && clang->command.word[i][0] != '-'; i++)
    words_add(command, clang->command.word[i]);
}

/* The flags in a compiler's command count too. They start with the first word that has a dash. */
static struct words command_for(const struct builder *b, const struct source *source,
                                const char *output) {
  struct words own = project_command(b->project, source), command = {0};
  size_t first = 0;
  while (own.word[first][0] != '-') first++;
  add_program(&command, b->clang);
  for (size_t i = first; i < own.count; i++) {
    if (strcmp(own.word[i], "--param") == 0)
      i++;
    else if (!is_needless(own.word[i]) && !words_hold(&b->bitcode.dropped, own.word[i]))
      words_add(&command, own.word[i]);
  }
  words_extend(&command, &b->surroundings[source->language]);
  words_split(&command, own_flags);
  if (defines_overflow(&own))
    words_add(&command, "-fno-sanitize=signed-integer-overflow,shift-base");
  words_split(&command, source->language == LANGUAGE_C ? "-x c" : "-x c++");
  words_add(&command, source->path);
  words_add(&command, "-o");
  words_add(&command, output);
  words_free(&own);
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

static char *refusal_in(const char *messages) {
  const char *error = strstr(messages, "error"), *line = error ? error : messages;
  while (line > messages && line[-1] != '\n') line--;
  return text_format("Clang cannot compile it: %.*s", (int)strcspn(line, "\n"), line);
}

/* Returns whether it is worth trying again. */
static bool compile_sources(struct builder *b, const struct source *sources, size_t count) {
  struct bitcode *bitcode = &b->bitcode;
  struct task *tasks = allocate(count, sizeof *tasks);
  struct words outputs = {0};
  for (size_t i = 0; i < count; i++) {
    words_take(&outputs, text_format("%s/%zu.bc", work_folder(), i));
    tasks[i].command = command_for(b, &sources[i], outputs.word[i]);
  }
  tasks_run(tasks, count, b->project->settings->jobs);
  bool tries_again = false;
  for (size_t i = 0; i < count; i++)
    tries_again |= !tasks[i].done && drop_unknown_flags(&bitcode->dropped, tasks[i].messages);
  for (size_t i = 0; i < count; i++) {
    if (!tries_again && tasks[i].done) words_add(&bitcode->paths, outputs.word[i]);
    if (!tries_again && !tasks[i].done && !sources[i].optional && !bitcode->refusal)
      bitcode->refusal = refusal_in(tasks[i].messages);
    task_free(&tasks[i]);
  }
  words_free(&outputs);
  free(tasks);
  return tries_again;
}

/* The linker's command compiles any source among its options, so those count too. */
static size_t list_sources(const struct project *project, struct source *sources,
                           struct build_facts *build) {
  size_t count = 0;
  for (size_t i = 0; i < project->sources; i++)
    if (!project->source[i].is_host) sources[count++] = project->source[i];
  for (size_t i = 0; i < project->ldflags.count; i++) {
    const char *path = project->ldflags.word[i];
    enum language language = language_of(path);
    bool is_source = language < LANGUAGE_RUST && file_is_regular(path);
    build->has_other_code |= !is_source && strcmp(path, "-lm") != 0;
    if (!is_source) continue;
    sources[count++] = (struct source){
        .path = path, .language = language == LANGUAGE_C ? project->language : language};
  }
  return count;
}

static void build(struct builder *b) {
  const struct project *project = b->project;
  struct source *sources = allocate(project->sources + project->ldflags.count, sizeof *sources);
  size_t count = list_sources(project, sources, &b->bitcode.build);
  for (enum language language = LANGUAGE_C; language < LANGUAGE_RUST; language++) {
    bool is_used = false;
    for (size_t i = 0; i < count; i++) is_used |= sources[i].language == language;
    if (is_used) ask_compiler(b, language);
  }
  while (compile_sources(b, sources, count)) {
  }
  if (!b->clang->is_own && words_hold(&project->flags, "-fsingle-precision-constant"))
    b->bitcode.build.float_refusal = "Clang does not follow -fsingle-precision-constant";
  const char *contraction =
      last_flag(&project->flags, (const char *const[]){"-ffp-contract=", NULL});
  b->bitcode.build.fuses_freely =
      !b->clang->is_own && strcmp(contraction, "-ffp-contract=off") != 0;
  words_free(&b->surroundings[LANGUAGE_C]);
  words_free(&b->surroundings[LANGUAGE_CXX]);
  free(sources);
}

bool bitcode_is_possible(const struct project *project) {
  return project->sources && project->language != LANGUAGE_RUST;
}

struct bitcode bitcode_build(const struct project *project, const struct clang *clang) {
  struct builder b = {.project = project, .clang = clang};
  if (bitcode_is_possible(project))
    build(&b);
  else
    b.bitcode.refusal = text_format("a proof needs the implementation's source, in C or C++");
  struct sum sum = sum_start();
  for (size_t i = 0; i < b.bitcode.paths.count; i++) sum_file(&sum, b.bitcode.paths.word[i]);
  sum_finish(&sum, b.bitcode.sum);
  return b.bitcode;
}

struct bitcode bitcode_of_text(const char *text, enum language language,
                               const struct clang *clang) {
  struct bitcode bitcode = {0};
  struct task task = {0};
  char *source = text_format("%s/text.%s", work_folder(), language == LANGUAGE_C ? "c" : "cpp");
  words_take(&bitcode.paths, text_format("%s/text.bc", work_folder()));
  add_program(&task.command, clang);
  words_split(&task.command, own_flags);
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
