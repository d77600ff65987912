#include "runner/lift/lifter.h"

#include "runner/build/cache.h"
#include "runner/build/process.h"
#include "runner/util/children.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"
#include "runner/util/sum.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#ifdef __aarch64__
#define PLATFORM "arm64-linux"
#else
#define PLATFORM "amd64-linux"
#endif

/* The first makes the second read the code of other machines too. */
static bool find_libraries(struct words *paths) {
  static const char *const names[] = {"libvexmultiarch", "libvex"};
  struct words compiler = {0};
  words_add(&compiler, "cc");
  for (size_t i = 0; i < sizeof names / sizeof *names; i++) {
    char *path =
        compiler_answer(&compiler, KEPT("-print-file-name=valgrind/%s-" PLATFORM ".a", names[i]));
    if (path && file_is_regular(path)) words_add(paths, path);
    free(path);
  }
  words_free(&compiler);
  return paths->count == sizeof names / sizeof *names;
}

static const char *place_in_cache(const char *source, const struct words *libraries) {
  char key[SUM_TEXT_SIZE];
  struct sum sum = sum_start();
  sum_file(&sum, source);
  for (size_t i = 0; i < libraries->count; i++) {
    struct stat status = {0};
    stat(libraries->word[i], &status);
    sum_text(&sum, KEPT("%jd %jd", (intmax_t)status.st_size, (intmax_t)status.st_mtime));
  }
  return KEPT("%s/%s.lifter", cache_folder(), sum_finish(&sum, key));
}

/* Returns why it could not, or null. */
static const char *compile(const char *source, const struct words *libraries, const char *place) {
  const char *fresh = KEPT("%s/lifter", work_folder()), *refusal = NULL;
  struct task task = {0};
  words_split(&task.command, "cc -O1 -w -fPIE -pie");
  words_add(&task.command, source);
  words_extend(&task.command, libraries);
  words_add_option(&task.command, "-o", fresh);
  tasks_run(&task, 1, 1);
  if (!task.done || rename(fresh, place) != 0)
    refusal = KEPT("the program that reads machine code does not build with this Valgrind: %.*s",
                   (int)strcspn(task.messages, "\n"), task.messages);
  task_free(&task);
  return refusal;
}

const char *lifter_build(const char **refusal) {
  struct words libraries = {0};
  const char *source = data_path("lifter/main.c"), *place = NULL;
  *refusal =
      "reading machine code needs cc and Valgrind's libVEX. On Debian: apt-get install valgrind";
  if (find_libraries(&libraries)) {
    place = place_in_cache(source, &libraries);
    *refusal = utimensat(AT_FDCWD, place, NULL, 0) == 0 ? NULL : compile(source, &libraries, place);
  }
  words_free(&libraries);
  return *refusal ? NULL : place;
}

/* The next line without its end, for the caller to free; null for an empty one. */
static char *next_line(const struct lifter *lifter) {
  char *line = NULL;
  ssize_t length = getline(&line, &(size_t){0}, lifter->answers);
  if (length > 1) line[length - 1] = 0;
  if (length > 1) return line;
  free(line);
  return NULL;
}

bool lifter_start(struct lifter *lifter, const char *path,
                  const struct architecture *architecture) {
  int down[2], up[2];
  if (pipe2(down, O_CLOEXEC) != 0 || pipe2(up, O_CLOEXEC) != 0) return false;
  if (!child_fork_tied()) {
    dup2(down[0], STDIN_FILENO);
    dup2(up[1], STDOUT_FILENO);
    execl(path, path, architecture->name, (char *)NULL);
    _exit(EXIT_FAILURE);
  }
  close(down[0]);
  close(up[1]);
  *lifter = (struct lifter){fdopen(down[1], "w"), fdopen(up[0], "r"), {0}};
  struct register_places *p = &lifter->places;
  size_t *const places[] = {&p->size,  &p->generals, &p->vectors,
                            &p->flags, &p->thread,   &p->control};
  char *line = next_line(lifter), *rest = line;
  for (size_t i = 0; line && i < sizeof places / sizeof *places; i++)
    *places[i] = strtoul(rest, &rest, 10);
  free(line);
  return p->size;
}

struct words lifter_ask(const struct lifter *lifter, uint64_t address, const uint8_t *bytes,
                        size_t length) {
  struct words lines = {0};
  fprintf(lifter->requests, "%jx", (uintmax_t)address);
  for (size_t i = 0; i < length; i++) fprintf(lifter->requests, " %x", bytes[i]);
  fputc('\n', lifter->requests);
  fflush(lifter->requests);
  for (char *line; (line = next_line(lifter));) words_take(&lines, line);
  return lines;
}
