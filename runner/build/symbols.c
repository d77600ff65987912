#include "runner/build/symbols.h"

#include "runner/build/process.h"
#include "runner/util/fail.h"

#include <ctype.h>

enum column { NUMBER, VALUE, SIZE, KIND, BINDING, VISIBILITY, SECTION, NAME };

/* Some machines have a note in brackets before the section, and a version may follow the name. */
static void take_line(struct map *kinds, const char *line) {
  struct words words = {0};
  words_split(&words, line);
  size_t note = 0;
  for (size_t i = SECTION; i < words.count; i++)
    if (text_ends(words.word[i], "]")) note = i + 1 - SECTION;
  bool is_symbol = words.count > NAME + note && isdigit((unsigned char)*words.word[NUMBER]);
  if (is_symbol && !text_equal(words.word[BINDING], "LOCAL") &&
      !text_equal(words.word[SECTION + note], "UND")) {
    const char *name = words.word[NAME + note];
    map_set(kinds, KEPT("%.*s", (int)strcspn(name, "@"), name), text_kept(words.word[KIND]));
  }
  words_free(&words);
}

static struct task read_elf(const char *listing, const char *path) {
  struct task task = {0};
  words_split(&task.command, KEPT("readelf %s --wide --", listing));
  words_add(&task.command, path);
  tasks_run(&task, 1, 1);
  if (!task.done && !task.status) die(EXIT_USAGE, "%s (on Debian: binutils)", task.messages);
  return task;
}

/* What follows a section's number. Constants that hold addresses are written only by the loader. */
static bool is_section_of_variables(const char *line) {
  enum { SECTION_NAME, SECTION_SIZE = 4, SECTION_FLAGS = 6 };
  struct words words = {0};
  words_split(&words, line);
  bool found = words.count > SECTION_FLAGS && text_starts(words.word[SECTION_FLAGS], "WA") &&
               words.word[SECTION_SIZE][strspn(words.word[SECTION_SIZE], "0")] &&
               !text_starts(words.word[SECTION_NAME], ".data.rel.ro");
  words_free(&words);
  return found;
}

bool object_has_state(const char *path) {
  struct task task = read_elf("--section-headers", path);
  bool found = !task.done;
  char *rest = task.messages;
  for (const char *line; !found && (line = strsep(&rest, "\n"));)
    found = strchr(line, ']') && is_section_of_variables(strchr(line, ']') + 1);
  task_free(&task);
  return found;
}

bool symbols_defined(const char *path, struct map *kinds) {
  struct task task = read_elf("--syms", path);
  bool is_read = task.done;
  char *rest = task.messages;
  for (const char *line; is_read && (line = strsep(&rest, "\n"));) take_line(kinds, line);
  task_free(&task);
  return is_read;
}

/* Assembly code often leaves the kind unstated. */
bool symbols_have_function(const struct map *kinds, const char *name) {
  const char *kind = map_get(kinds, name);
  return kind && (text_ends(kind, "FUNC") || text_equal(kind, "NOTYPE"));
}
