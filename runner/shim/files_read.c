#include "runner/shim/files_read.h"

#include "runner/util/files.h"
#include "runner/util/map.h"

#include <stdlib.h>

/* Every string is then in hexadecimal, and each file descriptor comes with its path. */
static const char tracer[] =
    "strace -f --seccomp-bpf -qq -xx -y -e trace=%file,connect -e signal=none -o";
static const char byte_mark[] = "\\x";

/* They describe the machine, or follow from files that the program also looks at. */
static const char *const of_machine[] = {"/proc/", "/sys/", "/dev/", "/etc/", "/run/", NULL};
static const char *const derived[] = {"/__pycache__/", NULL};
static const char *const writing[] = {"O_WRONLY", "O_RDWR", "O_CREAT", NULL};

const char *traced_command(const char *command, const char *log) {
  struct text text;
  FILE *out = text_open(&text);
  fprintf(out, "exec %s", tracer);
  put_shell_word(out, log);
  fputs(" sh -c", out);
  put_shell_word(out, command);
  return text_keep(text_close(&text));
}

/* Null if the line has no more. */
static const char *next_string(const char **at) {
  struct text text;
  if (!(*at = strstr(*at, byte_mark))) return NULL;
  FILE *out = text_open(&text);
  for (; text_starts(*at, byte_mark) && (*at)[2] && (*at)[3]; *at += strlen("\\x00"))
    fputc((int)strtol((char[]){(*at)[2], (*at)[3], 0}, NULL, 16), out);
  *at += **at != 0;
  return text_keep(text_close(&text));
}

struct log {
  struct map names;   /* each string, and whether a file of that name is written */
  struct map folders; /* those that some process worked in */
  bool has_connected;
};

/* The C library looks for a daemon that caches the names of users and hosts. */
static bool connects_elsewhere(const char *line, const char *first_string) {
  return strstr(line, " connect(") && !strstr(line, "ENOENT") && !strstr(line, "ECONNREFUSED") &&
         !strstr(first_string, "/nscd/");
}

static void take_line(struct log *log, const char *line) {
  const char *last = "";
  bool writes = text_holds_any(line, writing);
  for (const char *at = line, *string; (string = next_string(&at)); last = string) {
    bool is_folder = !*last && (strstr(line, "chdir(") || strstr(line, "(AT_FDCWD<"));
    if (is_folder)
      map_set(&log->folders, string, string);
    else if (writes || !map_get(&log->names, string))
      map_set(&log->names, string, writes ? writing : NULL);
  }
  log->has_connected |= connects_elsewhere(line, last);
}

/* A relative name is tried in every folder, which at worst takes a file too many. */
static void add_files(const struct log *log, const struct pair *name, struct map *files) {
  for (size_t i = 0; i < (*name->name == '/' ? 1 : log->folders.count); i++) {
    const char *path =
        *name->name == '/' ? name->name : KEPT("%s/%s", log->folders.pair[i].name, name->name);
    if (!file_is_regular(path)) continue;
    const char *true_path = text_keep(file_true_path(path));
    bool is_shared_memory = text_starts(true_path, "/dev/shm/");
    if (text_starts_any(true_path, of_machine) && !is_shared_memory) continue;
    if (text_starts(path, "/proc/") || text_holds_any(true_path, derived)) continue;
    if (name->value || !map_get(files, true_path)) map_set(files, true_path, name->value);
  }
}

static int path_order(const void *a, const void *b) {
  return strcmp(*(char *const *)a, *(char *const *)b);
}

const char *files_read(const char *path, struct words *paths) {
  struct log log = {0};
  struct map files = {0};
  char *text = file_read(path, NULL), *rest = text;
  for (const char *line; (line = strsep(&rest, "\n"));) take_line(&log, line);
  FOR_EACH (name, log.names.pair, log.names.count) add_files(&log, name, &files);
  struct words sorted = map_sorted_names(&files, path_order);
  FOR_EACH (file, sorted.word, sorted.count)
    if (!map_get(&files, *file)) words_add(paths, *file);
  words_free(&sorted);
  map_free(&files, NULL);
  map_free(&log.names, NULL);
  map_free(&log.folders, NULL);
  free(text);
  if (log.has_connected) return "its program connects to another, whose code cannot be read";
  return paths->count ? NULL : "strace shows no file that its program reads";
}
