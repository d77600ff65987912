#include "runner/shim/identity.h"

#include "runner/build/libraries.h"
#include "runner/build/process.h"
#include "runner/host/image.h"
#include "runner/util/files.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static char *stamp_of(const char *path) {
  struct stat status = {0};
  stat(path, &status);
  return text_format("%ju %jd %jd.%ld", (uintmax_t)status.st_ino, (intmax_t)status.st_size,
                     (intmax_t)status.st_mtim.tv_sec, status.st_mtim.tv_nsec);
}

/* Parts are named without their folders, which differ between machines. */
static void add_part(struct implementation *implementation, const char *kind, const char *path,
                     const char *digest) {
  struct map *identity = &implementation->identity;
  const char *name = *kind ? text_keep(text_clean(KEPT("%s %s", kind, basename(path)))) : "code";
  while (map_get(identity, name) && !text_equal(map_get(identity, name), digest))
    name = KEPT("%s'", name);
  map_set(identity, name, text_kept(digest));
  if (!*digest) implementation->unidentified = KEPT("%s cannot be read", path);
}

/* An empty `kind` is the shim's own code. */
static void add_file(struct implementation *implementation, const char *kind, const char *path,
                     struct identified *files) {
  char digest[IMAGE_DIGEST_SIZE], *true_path = file_true_path(path);
  if (!words_hold(&files->paths, path)) {
    words_add(&files->paths, path);
    words_take(&files->stamps, stamp_of(path));
    add_part(implementation, kind, true_path, image_digest(path, digest) ? digest : "");
  }
  free(true_path);
}

static const char *code_of(const struct shim_file *file) {
  return file->code && *file->code ? file->code : file->path;
}

/* What the shim opened as it started is mapped, though the loader does not list it. */
static void add_native(struct implementation *implementation, const struct shim_file *file,
                       pid_t loader, struct identified *files) {
  struct words paths = libraries_needed(file->path);
  if (!libraries_mapped_by(loader, &paths))
    implementation->unidentified = "/proc does not show which libraries it loads";
  add_file(implementation, "", code_of(file), files);
  for (size_t i = 0; i < paths.count; i++)
    if (!file_is_same(paths.word[i], file->path))
      add_file(implementation, "library", paths.word[i], files);
  words_free(&paths);
}

static bool is_code(const char *path) {
  return file_is_regular(path) && (access(path, X_OK) == 0 || text_ends(path, ".sh") ||
                                   text_ends(path, ".py") || strstr(basename(path), ".so"));
}

/* The emulator, script or preloaded library that a command names. */
static void add_programs(struct implementation *implementation, const char *command,
                         struct identified *files) {
  char *copy = text_format("%s", command), *rest = copy;
  struct words words = {0};
  words_split(&words, command); /* a quoted path may hold a space */
  for (char *word; (word = strsep(&rest, " \t\n'\"=:;&|()<>"));) words_add(&words, word);
  const char *folder = words.count > 1 && text_equal(*words.word, "cd") ? words.word[1] : ".";
  for (size_t i = 0; i < words.count; i++) {
    const char *word = words.word[i], *beside = *word == '/' ? word : KEPT("%s/%s", folder, word);
    char *path = is_code(beside) ? text_format("%s", beside) : *word ? program_path(word) : NULL;
    if (path && is_code(path)) add_file(implementation, "program", path, files);
    free(path);
  }
  words_free(&words);
  free(copy);
}

static bool add_hosted(struct implementation *implementation, const struct shim_file *file,
                       struct connection *connection, struct identified *files) {
  map_set(&implementation->identity, "--exec", file->exec);
  add_file(implementation, "", code_of(file), files);
  add_programs(implementation, file->exec, files);
  struct words paths = {0}, digests = {0};
  bool answered = connection_libraries(connection, &paths, &digests);
  for (size_t i = 0; i < digests.count; i++)
    add_part(implementation, "library", paths.word[i], digests.word[i]);
  words_free(&digests);
  words_free(&paths);
  return answered;
}

static void add_timeout(struct implementation *implementation, double timeout) {
  map_set(&implementation->identity, "--timeout", KEPT("%.15g", timeout));
}

void identity_record_files(struct implementation *implementation, const char *command,
                           const struct words *paths, double timeout, struct identified *files) {
  add_timeout(implementation, timeout);
  map_set(&implementation->identity, "--via", command);
  FOR_EACH (path, paths->word, paths->count)
    if (access(*path, R_OK) == 0) add_file(implementation, "file", *path, files);
}

bool identity_record(struct implementation *implementation, const struct shim_file *file,
                     struct connection *connection, double timeout, struct identified *files) {
  add_timeout(implementation, timeout);
  if (file->exec) return add_hosted(implementation, file, connection, files);
  add_native(implementation, file, connection->pid, files);
  return true;
}

const char *identified_changed(const struct identified *files) {
  for (size_t i = 0; i < files->paths.count; i++) {
    char *stamp = stamp_of(files->paths.word[i]);
    bool same = strcmp(stamp, files->stamps.word[i]) == 0;
    free(stamp);
    if (!same) return files->paths.word[i];
  }
  return NULL;
}

/* The first file is the shim, which may have been built just now. */
const char *identified_newer(const struct identified *files, struct timespec time) {
  for (size_t i = 1; i < files->paths.count; i++) {
    struct stat status;
    if (stat(files->paths.word[i], &status) != 0 || status.st_mtim.tv_sec > time.tv_sec ||
        (status.st_mtim.tv_sec == time.tv_sec && status.st_mtim.tv_nsec > time.tv_nsec))
      return files->paths.word[i];
  }
  return NULL;
}

void identified_free(struct identified *files) {
  words_free(&files->paths);
  words_free(&files->stamps);
}
