#include "runner/build/named_libraries.h"

#include "runner/build/cache.h"
#include "runner/build/libraries.h"
#include "runner/build/process.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"

#include <elf.h>
#include <errno.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The name that a program asks the loader for, for the caller to free. It is null unless the file
 * is a shared library. */
static char *soname_of(const char *path) {
  static const char heading[] = "Library soname: [";
  struct task task = {0};
  words_split(&task.command, "readelf --dynamic --");
  words_add(&task.command, path);
  tasks_run(&task, 1, 1);
  if (!task.done && !task.status) die(EXIT_USAGE, "%s (on Debian: binutils)", task.messages);
  const char *own = strstr(task.messages, heading);
  own = own ? own + strlen(heading) : NULL;
  char *name = own ? text_format("%.*s", (int)strcspn(own, "]"), own)
               : strstr(task.messages, "Dynamic section") ? text_format("%s", basename(path))
                                                          : NULL;
  task_free(&task);
  return name;
}

void named_libraries_add(struct named_libraries *named, const char *path) {
  bool is_other =
      language_of(path) != LANGUAGE_NONE || text_ends(path, ".a") || text_ends(path, ".o");
  if (is_other || !file_is_regular(path) || words_hold(&named->paths, path)) return;
  char *soname = soname_of(path);
  if (!soname) return;
  words_add(&named->paths, path);
  words_take(&named->sonames, soname);
}

/* The options as the linker gets them, with "-L DIR" and "-l NAME" each in one word. */
static void add_linker_words(struct words *words, const struct words *options) {
  for (size_t i = 0; i < options->count; i++) {
    char *copy = text_format("%s", options->word[i]), *rest = copy;
    const char *separators = text_starts(copy, "-Wl,") ? "," : "";
    for (const char *word; (word = strsep(&rest, separators));) {
      char **last = words->count ? &words->word[words->count - 1] : NULL;
      bool is_value = last && (strcmp(*last, "-L") == 0 || strcmp(*last, "-l") == 0);
      if (strcmp(word, "-Wl") == 0 || strcmp(word, "-Xlinker") == 0) continue;
      char *whole = text_format("%s%s", is_value ? *last : "", word);
      if (is_value) free(words->word[--words->count]);
      words_take(words, whole);
    }
    free(copy);
  }
}

/* The machine of an ELF file, with its class. It lies alike in both classes. */
static unsigned machine_of(const char *path) {
  Elf32_Ehdr header = {0};
  FILE *file = fopen(path, "rbe");
  bool is_read = file && fread(&header, sizeof header, 1, file) == 1;
  if (file) fclose(file);
  return is_read ? (unsigned)header.e_machine << CHAR_BIT | header.e_ident[EI_CLASS] : 0;
}

static bool is_for_this_machine(const char *path) {
  return machine_of(path) == machine_of("/proc/self/exe");
}

/* The linker takes the first folder that has the library, shared or static. */
static void add_searched(struct named_libraries *named, const struct words *words,
                         const char *name) {
  bool is_found = false;
  for (size_t i = 0; i < words->count && !is_found; i++) {
    if (!text_starts(words->word[i], "-L")) continue;
    const char *folder = words->word[i] + strlen("-L");
    char *shared = *name == ':' ? text_format("%s/%s", folder, name + 1)
                                : text_format("%s/lib%s.so", folder, name);
    char *archive = text_format("%s/lib%s.a", folder, name);
    is_found = file_is_regular(shared) || file_is_regular(archive);
    named_libraries_add(named, shared);
    if (words_hold(&named->paths, shared)) {
      words_add(&named->searched, shared);
      named->needs_loader |= !file_is_regular(archive) || is_for_this_machine(shared);
    }
    free(archive);
    free(shared);
  }
}

struct named_libraries named_libraries_of(const struct project *project) {
  struct named_libraries named = {0};
  struct words words = {0};
  add_linker_words(&words, &project->flags);
  add_linker_words(&words, &project->ldflags);
  for (size_t i = 0; i < words.count; i++) {
    const char *word = words.word[i];
    if (text_starts(word, "-l")) add_searched(&named, &words, word + strlen("-l"));
    if (*word != '-') named_libraries_add(&named, word);
  }
  words_free(&words);
  return named;
}

/* -L only says where to link from. A run path or LD_LIBRARY_PATH may name the copy to run. */
static bool is_chosen_for_running(const struct named_libraries *named,
                                  const struct project *project, size_t index) {
  if (!words_hold(&named->searched, named->paths.word[index])) return false;
  struct words words = {0};
  add_linker_words(&words, &project->flags);
  add_linker_words(&words, &project->ldflags);
  struct text text;
  FILE *out = text_open(&text);
  if (getenv("LD_LIBRARY_PATH")) fputs(getenv("LD_LIBRARY_PATH"), out);
  for (size_t i = 0; i < words.count; i++) {
    const char *option = strstr(words.word[i], "-rpath"),
               *end = option ? option + strlen("-rpath") : "-";
    if (*end == '=') fprintf(out, ":%s", end + 1);
    if (!*end && i + 1 < words.count) fprintf(out, ":%s", words.word[i + 1]);
  }
  char *folders = text_close(&text), *rest = folders;
  bool is_chosen = false;
  for (const char *folder; !is_chosen && (folder = strsep(&rest, ":"));) {
    char *path = text_format("%s/%s", folder, named->sonames.word[index]);
    is_chosen = *folder && file_is_regular(path);
    free(path);
  }
  free(folders);
  words_free(&words);
  return is_chosen;
}

struct words named_libraries_missed(const struct named_libraries *named,
                                    const struct project *project, const char *shim) {
  struct words missed = {0};
  if (!named->paths.count) return missed;
  struct loading loading = libraries_loading(shim);
  for (size_t i = 0; i < named->paths.count; i++)
    for (size_t k = 0; k < loading.names.count; k++) {
      const char *path = named->paths.word[i], *loaded = loading.paths.word[k];
      if (strcmp(loading.names.word[k], named->sonames.word[i]) != 0) continue;
      bool is_meant =
          *loaded && (file_is_same(loaded, path) || is_chosen_for_running(named, project, i));
      if (!is_meant) words_add(&missed, path);
    }
  loading_free(&loading);
  return missed;
}

struct words named_libraries_unchosen(const struct named_libraries *named,
                                      const struct project *project) {
  struct words paths = {0};
  for (size_t i = 0; i < named->paths.count; i++)
    if (!is_chosen_for_running(named, project, i)) words_add(&paths, named->paths.word[i]);
  return paths;
}

/* A library's own folder serves if it has the file under that name, and $ORIGIN then means what it
 * should. Otherwise a link in the work folder gives it the name. The caller frees the result. */
static char *folder_with(const char *path, const char *soname) {
  char *file = file_true_path(path);
  char *folder = text_format("%.*s", (int)(basename(file) - file), file);
  char *sibling = text_format("%s%s", folder, soname);
  bool serves = file_is_same(sibling, file) && !strpbrk(folder, ":$");
  free(sibling);
  if (!serves) {
    char *link = text_format("%s/%s", work_folder(), basename(soname));
    if (symlink(file, link) != 0 && errno != EEXIST)
      die(EXIT_USAGE, "cannot make a link to %s: %s", path, strerror(errno));
    free(link);
    free(folder);
    folder = text_format("%s", work_folder());
  }
  free(file);
  return folder;
}

/* The older kind of run path goes before LD_LIBRARY_PATH, and serves libraries' own needs too. */
void named_libraries_pin(const struct named_libraries *named, const struct words *paths,
                         struct words *options) {
  for (size_t i = 0; i < named->paths.count; i++) {
    if (!words_hold(paths, named->paths.word[i])) continue;
    words_split(options, "-Xlinker --disable-new-dtags -Xlinker -rpath -Xlinker");
    words_take(options, folder_with(named->paths.word[i], named->sonames.word[i]));
  }
}

void named_libraries_free(struct named_libraries *named) {
  words_free(&named->paths);
  words_free(&named->sonames);
  words_free(&named->searched);
}
