/* There are two steps. The first obeys the directives and expands nothing. What is not the user's
 * is then taken out of its output, and the second expands what is left. */
#include "runner/build/tokens.h"

#include "runner/build/cache.h"
#include "runner/build/clang.h"
#include "runner/build/process.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"
#include "runner/util/output.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <unistd.h>

enum owner { OWNER_USER, OWNER_KIT, OWNER_IMPLEMENTATION };

/* A line such as: # 12 "add.c" 1 3 */
struct marker {
  unsigned long line;
  const char *file, *flags;
};

static bool read_marker(const char *text, struct marker *marker) {
  const char *open = strchr(text, '"'), *close = strrchr(text, '"');
  if (!text_starts(text, "# ") || !isdigit((unsigned char)text[2]) || open == close) return false;
  *marker = (struct marker){strtoul(text + 2, NULL, 10),
                            KEPT("%.*s", (int)(close - open - 1), open + 1), close + 1};
  return true;
}

static enum owner owner_of(const struct marker *marker) {
  static const char standard_header[] =
      "*/@(lib/gcc*/*|lib/clang/*|include/c++/*|sys/*|include/@(assert|complex|ctype|endian|errno|"
      "features|fenv|inttypes|limits|math|pthread|setjmp|signal|stdc-predef|stdint|stdio|stdlib|"
      "string|strings|tgmath|time|unistd|wchar).h)";
  if (strchr(marker->flags, '3') && fnmatch(standard_header, marker->file, FNM_EXTMATCH) == 0)
    return OWNER_IMPLEMENTATION;
  return text_starts(marker->file, data_path("shims/include/")) ? OWNER_KIT : OWNER_USER;
}

static bool is_kept(const char *line, enum owner owner) {
  static const char *const of_macro[] = {"#define ", "#undef ", NULL};
  if (owner == OWNER_USER) return true;
  if (!text_starts_any(line, of_macro)) return false;
  const char *name = strchr(line, ' ') + 1;
  return owner == OWNER_KIT || (text_starts(name, "__") && !text_starts(name, "__VERSION__"));
}

/* Whatever the implementation's headers include is theirs too. */
static void put_users_part(FILE *out, char *text) {
  enum owner owner = OWNER_USER;
  int depth = 0, depth_of_header = 0;
  fputs("#undef __FILE__\n#undef __BASE_FILE__\n#undef __DATE__\n#undef __TIME__\n", out);
  for (const char *line; (line = strsep(&text, "\n"));) {
    struct marker marker;
    if (!read_marker(line, &marker)) {
      if (is_kept(line, owner)) fprintf(out, "%s\n", line);
      continue;
    }
    bool enters = text_starts(marker.flags, " 1");
    depth += enters - text_starts(marker.flags, " 2");
    if (depth < depth_of_header) depth_of_header = 0;
    if (enters && !depth_of_header && owner_of(&marker) == OWNER_IMPLEMENTATION)
      depth_of_header = depth;
    owner = depth_of_header || text_equal(marker.file, "<built-in>") ? OWNER_IMPLEMENTATION
            : owner_of(&marker) == OWNER_KIT                         ? OWNER_KIT
                                                                     : OWNER_USER;
    if (owner == OWNER_USER) fprintf(out, "#line %lu \"%s\"\n", marker.line, marker.file);
  }
}

static bool keep_users_part(const char *path) {
  char *whole = file_read(path, NULL);
  if (!whole) return false;
  struct text part;
  put_users_part(text_open(&part), whole);
  char *text = text_close(&part);
  bool is_written = output_put(path, text);
  free(text);
  free(whole);
  return is_written;
}

static bool is_harmless_pragma(const char *line) {
  return fnmatch("#pragma @(once|message|unroll|nounroll|pack|@(push|pop)_macro|@(GCC|clang) "
                 "@(diagnostic|system_header|unroll|warning|poison|loop|visibility))*",
                 line, FNM_EXTMATCH) == 0;
}

static bool is_of_word(int c) { return isalnum(c) || c == '_'; }

static struct tokens tokens_in(char *text) {
  struct tokens tokens = {allocate(strlen(text) + 1, 1), .lines = 0};
  struct marker place = {.file = ""};
  size_t size = 0;
  for (const char *line; (line = strsep(&text, "\n")); place.line++) {
    bool is_pragma = text_starts(line += strspn(line, " "), "#pragma"), follows_blank = true;
    if (is_pragma && !is_harmless_pragma(line) && !tokens.pragma) tokens.pragma = text_kept(line);
    if (read_marker(line, &place)) place.line--;
    if (!*line || (*line == '#' && !text_starts(line, "#pragma pack"))) continue;
    *APPEND(tokens.line, tokens.lines) = (struct token_line){size, place.file, place.line};
    for (const unsigned char *c = (const unsigned char *)line; *c; follows_blank = isspace(*c++)) {
      if (follows_blank && size && is_of_word(*c) &&
          is_of_word((unsigned char)tokens.text[size - 1]))
        tokens.text[size++] = ' ';
      if (!isspace(*c)) tokens.text[size++] = (char)*c;
    }
  }
  return tokens;
}

static void add_input(struct task *task, enum language language, const char *input,
                      const char *output) {
  words_split(&task->command, language == LANGUAGE_C ? "-w -E -x c" : "-w -E -x c++");
  words_add(&task->command, input);
  task->stdout_path = output;
}

static const char *step_file(size_t reading, int step) {
  return KEPT("%s/tokens-%zu-%d", work_folder(), reading, step);
}

struct tokens *tokens_read(const struct reading *readings, size_t count, int jobs) {
  struct task *tasks = allocate(count, sizeof *tasks);
  struct tokens *tokens = allocate(count, sizeof *tokens);
  for (size_t i = 0; i < count; i++) {
    words_extend(&tasks[i].command, &readings[i].command);
    words_add(&tasks[i].command, "-fdirectives-only");
    add_input(&tasks[i], readings[i].source->language, readings[i].source->path, step_file(i, 1));
  }
  tasks_run(tasks, count, jobs);
  for (size_t i = 0; i < count; i++) {
    bool goes_on = tasks[i].done && keep_users_part(step_file(i, 1));
    task_free(&tasks[i]);
    tasks[i] = (struct task){0};
    if (!goes_on) continue;
    add_program_of(&tasks[i].command, &readings[i].command);
    words_split(&tasks[i].command, "-undef -nostdinc");
    add_input(&tasks[i], readings[i].source->language, step_file(i, 1), step_file(i, 2));
  }
  tasks_run(tasks, count, jobs);
  for (size_t i = 0; i < count; i++) {
    char *text = tasks[i].command.count && tasks[i].done ? file_read(step_file(i, 2), NULL) : NULL;
    if (text) tokens[i] = tokens_in(text);
    free(text);
    unlink(step_file(i, 1));
    unlink(step_file(i, 2));
    task_free(&tasks[i]);
  }
  free(tasks);
  return tokens;
}

void tokens_free(struct tokens *tokens) {
  free(tokens->text);
  free(tokens->line);
}

const char *tokens_first_difference(const struct tokens *a, const struct tokens *b) {
  size_t offset = 0, line = 0;
  while (a->text[offset] && a->text[offset] == b->text[offset]) offset++;
  if (a->text[offset] == b->text[offset]) return NULL;
  if (!a->text[offset]) a = b;
  while (line + 1 < a->lines && a->line[line + 1].offset <= offset) line++;
  return KEPT("%s:%lu", basename(a->line[line].file), a->line[line].number);
}
