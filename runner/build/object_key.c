#include "runner/build/object_key.h"

#include "runner/build/libraries.h"
#include "runner/util/files.h"
#include "runner/util/map.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* Options under which files are read that no word of the command names. */
static const char *const hiding_options[] = {"-fprofile-use",
                                             "-fprofile-instr-use",
                                             "-fprofile-sample-use",
                                             "-fbranch-probabilities",
                                             "-fauto-profile",
                                             "-fmodule",
                                             "-fplugin",
                                             "-specs",
                                             "--specs",
                                             "-B",
                                             "-wrapper",
                                             NULL};
/* The same in the driver's own commands, where a wrapper or a response file may have put them. */
static const char *const hiding_steps[] = {"-fprofile-use", "-fprofile-instrument-use", "-fplugin",
                                           NULL};

static void sum_marks(struct sum *sum, const char *path) {
  struct stat status;
  if (stat(path, &status) != 0) return;
  int64_t marks[] = {status.st_size, status.st_ctim.tv_sec, status.st_ctim.tv_nsec};
  sum_bytes(sum, marks, sizeof marks);
}

/* A wrapper script or a rebuilt compiler may tell the same version, and much of a compiler may lie
 * in its shared libraries. */
static void sum_program(struct sum *sum, const char *name) {
  static struct map libraries_of;
  char *path = program_path(name);
  if (path && file_is_regular(path)) {
    bool is_known = map_get(&libraries_of, path);
    struct words *libraries = map_make(&libraries_of, path, sizeof *libraries);
    if (!is_known) *libraries = libraries_needed(path);
    sum_marks(sum, path);
    for (size_t i = 0; i < libraries->count; i++) sum_marks(sum, libraries->word[i]);
  }
  free(path);
}

/* A word may name files, as in @options, -Wa,file.s and -fsanitize-ignorelist=file. The source is
 * one, and adding it keeps comments and columns, which debug information holds. */
static void sum_word(struct sum *sum, const char *word) {
  sum_text(sum, word);
  char *copy = text_format("%s", word), *rest = copy;
  for (const char *part; (part = strsep(&rest, "@=,"));)
    if (file_is_regular(part) && access(part, X_OK) != 0) sum_file(sum, part);
  free(copy);
  sum_program(sum, word);
}

/* GCC runs the assembler that it finds on this list of folders, or else on PATH. */
static void sum_assemblers(struct sum *sum, char *folders) {
  sum_program(sum, "as");
  for (const char *folder; (folder = strsep(&folders, ":"));) {
    char *path = text_format("%s/as", folder);
    sum_program(sum, path);
    free(path);
  }
}

/* Under -v the driver shows each program that it runs, on a line that starts with a space. */
static bool sum_driver_account(struct sum *sum, const char *messages) {
  static const char compiler_path[] = "COMPILER_PATH=";
  char *copy = text_format("%s", messages), *rest = copy;
  bool hides = false;
  sum_text(sum, messages);
  for (char *line; (line = strsep(&rest, "\n"));) {
    if (text_starts(line, compiler_path)) sum_assemblers(sum, line + strlen(compiler_path));
    if (!text_starts(line, " /") && !text_starts(line, " \"")) continue;
    hides |= text_holds_any(line, hiding_steps);
    char *program = line + strspn(line, " \"");
    program[strcspn(program, line[1] == '"' ? "\"" : " ")] = 0;
    sum_program(sum, program);
  }
  free(copy);
  return !hides;
}

/* GCC compiles from header.h.gch if there is one, but preprocesses from header.h. */
static bool enters_precompiled_header(const char *line) {
  const char *open = strchr(line, '"'), *close = strrchr(line, '"');
  if (!text_starts(line, "# 1 \"") || !text_starts(close, "\" 1")) return false;
  char *path = text_format("%.*s.gch", (int)(close - open - 1), open + 1);
  bool found = access(path, F_OK) == 0;
  free(path);
  return found;
}

/* Whether the preprocessed text leads to other files. The assembler's directives stand in string
 * literals, which may be split anywhere; so quotes and blanks are left out of the search. */
static bool reads_other_files(char *text) {
  char *end = text, *rest = text;
  for (char *line; (line = strsep(&rest, "\n"));) {
    if (enters_precompiled_header(line) || text_starts(line, "#embed")) return true;
    for (const char *c = line; *line != '#' && *c; c++)
      if (*c != '"' && *c != ' ' && *c != '\t') *end++ = *c;
  }
  *end = 0;
  return strcasestr(text, ".incbin") || strcasestr(text, ".include");
}

bool object_key(const struct task *preprocess, char key[SUM_TEXT_SIZE]) {
  struct sum sum = sum_start();
  for (size_t i = 0; i < preprocess->command.count; i++) {
    if (text_starts_any(preprocess->command.word[i], hiding_options)) return false;
    sum_word(&sum, preprocess->command.word[i]);
  }
  size_t size;
  char *text = file_read(preprocess->stdout_path, &size);
  if (text) sum_bytes(&sum, text, size);
  bool known = text && sum_driver_account(&sum, preprocess->messages) && !reads_other_files(text);
  free(text);
  sum_finish(&sum, key);
  return known;
}
