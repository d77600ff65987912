#include "runner/util/files.h"

#include "runner/util/fail.h"
#include "runner/util/text.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <nettle/sha2.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LARGEST_FILE = 1 << 28 };

char *stream_read(FILE *stream, size_t *size) {
  size_t used = 0, room = 0;
  char *data = NULL;
  while (used == room && room < LARGEST_FILE) {
    room = room ? 2 * room : 4096;
    data = reallocate(data, room + 1, 1);
    used += fread(data + used, 1, room - used, stream);
  }
  if (used == room) errno = EFBIG;
  if (used == room || ferror(stream)) {
    free(data);
    return NULL;
  }
  data[used] = 0;
  if (size) *size = used;
  return data;
}

char *file_read(const char *path, size_t *size) {
  FILE *stream = fopen(path, "rbe");
  if (!stream) return NULL;
  char *data = stream_read(stream, size);
  int error = errno;
  fclose(stream);
  errno = error;
  return data;
}

/* The file being written, which an exit must not leave behind. */
static char *unfinished;
static void remove_unfinished(void) {
  if (unfinished) unlink(unfinished);
}

static _Noreturn void cannot_write(const char *path) {
  die(EXIT_USAGE, "cannot write %s: %s", path, strerror(errno));
}

static bool is_in_place(const char *path) {
  struct stat status;
  return strcmp(path, "-") == 0 ||
         (stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode));
}

struct output output_open(const char *path) {
  static bool registered;
  struct output output = {.path = realpath(path, NULL)}; /* a link keeps pointing at the file */
  if (!output.path) output.path = text_format("%s", path);
  if (is_in_place(path)) {
    output.stream = strcmp(path, "-") == 0 ? stdout : fopen(path, "we");
    if (!output.stream) cannot_write(path);
    return output;
  }
  mode_t mask = umask(0);
  umask(mask);
  struct stat old = {.st_mode = 0666 & ~mask};
  bool exists = stat(path, &old) == 0;
  errno = *path ? EISDIR : ENOENT;
  if (!*path || S_ISDIR(old.st_mode) || (exists && access(path, W_OK) != 0)) cannot_write(path);
  output.temporary = text_format("%s.XXXXXX", output.path);
  int fd = mkostemp(output.temporary, O_CLOEXEC);
  if (fd < 0) cannot_write(path);
  if (!registered) registered = atexit(remove_unfinished) == 0;
  unfinished = output.temporary;
  fchmod(fd, old.st_mode & 0777);
  output.stream = fdopen(fd, "w");
  if (!output.stream) cannot_write(path);
  return output;
}

static void sync_folder_of(const char *path) {
  char *copy = text_format("%s", path);
  int fd = open(dirname(copy), O_RDONLY | O_CLOEXEC);
  if (fd >= 0) {
    fsync(fd);
    close(fd);
  }
  free(copy);
}

static void finish(struct output *output, bool keep) {
  if (fflush(output->stream) != 0 || ferror(output->stream)) cannot_write(output->path);
  if (output->temporary && fsync(fileno(output->stream)) != 0 && errno != EINVAL)
    cannot_write(output->path);
  if (output->stream != stdout && fclose(output->stream) != 0) cannot_write(output->path);
  if (output->temporary) {
    if ((keep ? rename(output->temporary, output->path) : unlink(output->temporary)) != 0)
      cannot_write(output->path);
    if (keep) sync_folder_of(output->path);
  }
  unfinished = NULL;
  free(output->temporary);
  free(output->path);
}

void output_commit(struct output *output) { finish(output, true); }

void output_check(const char *path) {
  if (!path || is_in_place(path)) return;
  struct output output = output_open(path);
  fputc('\n', output.stream); /* finds a disk that is full already */
  finish(&output, false);
}

bool read_fully(int fd, void *data, size_t size) {
  for (char *at = data; size;) {
    ssize_t done = read(fd, at, size);
    if (done < 0 && errno == EINTR) continue;
    if (done <= 0) return false;
    at += done;
    size -= (size_t)done;
  }
  return true;
}

bool write_fully(int fd, const void *data, size_t size) {
  for (const char *at = data; size;) {
    ssize_t done = write(fd, at, size);
    if (done < 0 && errno == EINTR) continue;
    if (done <= 0) return false;
    at += done;
    size -= (size_t)done;
  }
  return true;
}

char *data_path(const char *relative) {
  char *program = realpath("/proc/self/exe", NULL);
  if (!program) die(EXIT_USAGE, "cannot tell where numcert is installed: %s", strerror(errno));
  char *path = text_format("%s/share/numcert/%s", dirname(dirname(program)), relative);
  free(program);
  return path;
}

void sum_text(struct sha256_ctx *sum, const char *text) {
  sha256_update(sum, strlen(text) + 1, (const uint8_t *)text);
}

bool sum_file(struct sha256_ctx *sum, const char *path) {
  FILE *stream = fopen(path, "rbe");
  if (!stream) return false;
  uint8_t chunk[16384];
  for (size_t size; (size = fread(chunk, 1, sizeof chunk, stream));)
    sha256_update(sum, size, chunk);
  bool whole = !ferror(stream);
  fclose(stream);
  return whole;
}

void sum_finish(struct sha256_ctx *sum, char text[SUM_TEXT_SIZE]) {
  uint8_t bytes[SHA256_DIGEST_SIZE];
  sha256_digest(sum, sizeof bytes, bytes);
  for (size_t i = 0; i < sizeof bytes; i++) snprintf(text + 2 * i, 3, "%02x", bytes[i]);
}
