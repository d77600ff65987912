#include "runner/util/files.h"

#include "runner/util/fail.h"
#include "runner/util/text.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LARGEST_FILE = 1 << 28, MOST_LINKS = 40 };

static char *stream_read(FILE *stream, size_t *size) {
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

bool file_is_regular(const char *path) {
  struct stat status;
  return stat(path, &status) == 0 && S_ISREG(status.st_mode);
}

/* The path with its folder resolved and its last part as it is. */
static char *in_true_folder(const char *path) {
  const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path;
  char *folder = text_format("%.*s.", (int)(name - path), path), *real = realpath(folder, NULL);
  char *whole = real ? text_format("%s/%s", real[1] ? real : "", name) : text_format("%s", path);
  free(real);
  free(folder);
  return whole;
}

/* realpath fails on a link to a file that is still to be made, so links are followed here. */
char *file_true_path(const char *path) {
  char *current = in_true_folder(path), target[PATH_MAX];
  for (int links = 0; links < MOST_LINKS; links++) {
    ssize_t length = readlink(current, target, sizeof target);
    if (length <= 0) break;
    char *next =
        text_format("%s/%.*s", *target == '/' ? "" : dirname(current), (int)length, target);
    free(current);
    current = in_true_folder(next);
    free(next);
  }
  return current;
}

bool file_is_same(const char *a, const char *b) {
  struct stat x, y;
  if (stat(a, &x) == 0 && stat(b, &y) == 0)
    return S_ISREG(x.st_mode) && x.st_dev == y.st_dev && x.st_ino == y.st_ino;
  char *first = file_true_path(a), *second = file_true_path(b);
  bool same = strcmp(first, second) == 0;
  free(second);
  free(first);
  return same;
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

const char *data_path(const char *relative) {
  char *program = realpath("/proc/self/exe", NULL);
  if (!program) die(EXIT_USAGE, "cannot tell where numcert is installed: %s", strerror(errno));
  const char *path = KEPT("%s/share/numcert/%s", dirname(dirname(program)), relative);
  free(program);
  return path;
}
