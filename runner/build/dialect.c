#include "runner/build/dialect.h"

#include "runner/build/cache.h"
#include "runner/util/fail.h"
#include "runner/util/output.h"

#include <stdlib.h>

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

/* Clang does not list all its macros, so the compiler is made to test them. */
static char *answers_on_macros(const struct words *compiler, enum language language) {
  static const char questions[] =
      "#if __FLT_EVAL_METHOD__ == 0 || __FLT_EVAL_METHOD__ == 16\nnumcert_is_exact\n#endif\n"
      "#if defined __FP_FAST_FMA || defined __FP_FAST_FMAF\nnumcert_fuses\n#endif\n"
      "#ifdef __cplusplus\nnumcert_standard __cplusplus\n"
      "#else\nnumcert_standard __STDC_VERSION__\n#endif\n";
  struct words command = {0};
  words_extend(&command, compiler);
  const char *path = KEPT("%s/macros.%s", work_folder(), language == LANGUAGE_C ? "c" : "cpp");
  words_split(&command, language == LANGUAGE_C ? "-w -x c" : "-w -x c++");
  words_add(&command, path);
  char *answers = output_put(path, questions) ? compiler_answer(&command, "-E -P") : NULL;
  words_free(&command);
  return answers;
}

/* A standard that came after these has a name that every Clang takes. */
static const char *standard_in(const char *answers, enum language language) {
  static const struct {
    long date;
    const char *name[LANGUAGE_RUST];
  } standards[] = {{199711, {"89", "++98"}}, {199901, {"99", "++11"}}, {201112, {"11", "++11"}},
                   {201402, {"17", "++14"}}, {201710, {"17", "++17"}}, {202002, {"2x", "++20"}}};
  static const char heading[] = "numcert_standard";
  const char *line = strstr(answers, heading);
  long date = line ? strtol(line + strlen(heading), NULL, 10) : 0;
  for (size_t i = 0; i < sizeof standards / sizeof *standards; i++)
    if (date <= standards[i].date) return standards[i].name[language];
  return language == LANGUAGE_C ? "2x" : "++2b";
}

/* GCC's driver shows the options that it really has, as words for a shell. */
static void add_hidden_flags(struct words *flags, const struct words *command,
                             const char *account) {
  static const char heading[] = "COLLECT_GCC_OPTIONS=";
  static const char *const meaningful[] = {"-f", "-std=", "-ansi", NULL};
  const char *line = strstr(account, heading);
  if (!line) return;
  line += strlen(heading);
  struct words real = {0};
  words_split(&real, KEPT("%.*s", (int)strcspn(line, "\n"), line));
  FOR_EACH (flag, real.word, real.count)
    if (text_starts_any(*flag, meaningful) && !words_hold(command, *flag)) words_add(flags, *flag);
  words_free(&real);
}

static bool names_a_standard(const struct words *flags) {
  FOR_EACH (flag, flags->word, flags->count)
    if (text_starts(*flag, "-std=") || text_equal(*flag, "-ansi")) return true;
  return false;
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
    if (chooses) words_add(&command, flag);
  }
  return command;
}

static void add_surroundings(struct words *flags, const struct project *project,
                             const struct words *command, enum language language,
                             const char *answers) {
  const char *question = language == LANGUAGE_C ? "-x c -E -v /dev/null" : "-x c++ -E -v /dev/null";
  struct words bare = bare_compiler(project, language);
  char *machine = compiler_answer(&bare, "-dumpmachine"),
       *folders = compiler_answer(&bare, question);
  char *account = compiler_answer(command, "-### -x c -c /dev/null");
  if (machine) words_take(flags, text_format("--target=%s", machine));
  add_system_headers(flags, folders);
  add_hidden_flags(flags, command, or_empty(account));
  if (!names_a_standard(command) && !names_a_standard(flags))
    words_take(flags, text_format("-std=gnu%s", standard_in(answers, language)));
  free(account);
  free(folders);
  free(machine);
  words_free(&bare);
}

struct dialect dialect_of(const struct project *project, const struct words *command,
                          enum language language, const struct clang *clang) {
  char *answers = answers_on_macros(command, language);
  struct dialect dialect = {.has_excess_precision = !strstr(or_empty(answers), "numcert_is_exact"),
                            .has_fused_instruction = strstr(or_empty(answers), "numcert_fuses")};
  if (!clang->is_own)
    add_surroundings(&dialect.flags, project, command, language, or_empty(answers));
  free(answers);
  return dialect;
}
