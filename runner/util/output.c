#include "runner/util/output.h"

#include "runner/util/decoder.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"
#include "runner/util/text.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <mntent.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* Far enough to pass a baseline's opening comments, or the members that sort before "format". */
enum { SNIFFED_CHARACTERS = 1 << 16 };

/* The file being written, which an exit must not leave behind. */
static char *unfinished;
static void remove_unfinished(void) {
  if (unfinished) unlink(unfinished);
}

bool output_is_standard(const char *path) {
  struct stat named, standard;
  if (!path) return false;
  if (strcmp(path, "-") == 0) return true;
  return stat(path, &named) == 0 && fstat(STDOUT_FILENO, &standard) == 0 &&
         !S_ISCHR(named.st_mode) && named.st_dev == standard.st_dev &&
         named.st_ino == standard.st_ino;
}

static bool is_in_place(const char *path) {
  struct stat status;
  return output_is_standard(path) ||
         (stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode));
}

/* A file without a name goes with its process, however that ends. Some file systems have none. */
static int open_unfinished(struct output *output) {
  static bool registered;
  char *copy = text_format("%s", output->path);
  int fd = open(dirname(copy), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0600);
  free(copy);
  output->temporary = text_format("%s.XXXXXX", output->path);
  output->is_nameless = fd >= 0;
  if (output->is_nameless) return fd;
  fd = mkostemp(output->temporary, O_CLOEXEC);
  if (!registered) registered = atexit(remove_unfinished) == 0;
  if (fd >= 0) unfinished = output->temporary;
  return fd;
}

/* These three return false with errno set. */
static bool give_name(struct output *output) {
  int fd = mkostemp(output->temporary, O_CLOEXEC);
  if (fd < 0) return false;
  close(fd);
  unfinished = output->temporary;
  char *own = text_format("/proc/self/fd/%d", fileno(output->stream));
  bool is_named = unlink(unfinished) == 0 &&
                  linkat(AT_FDCWD, own, AT_FDCWD, unfinished, AT_SYMLINK_FOLLOW) == 0;
  free(own);
  return is_named;
}

static bool start(struct output *output, const char *path) {
  if (is_in_place(path)) {
    *output = (struct output){.path = text_format("%s", path)};
    output->stream = output_is_standard(path) ? stdout : fopen(path, "we");
    return output->stream;
  }
  *output = (struct output){.path = file_true_path(path)}; /* a link keeps pointing at the file */
  mode_t mask = umask(0);
  umask(mask);
  struct stat old = {.st_mode = 0666 & ~mask};
  bool exists = stat(path, &old) == 0;
  errno = *path ? EISDIR : ENOENT;
  if (!*path || S_ISDIR(old.st_mode) || (exists && access(path, W_OK) != 0)) return false;
  int fd = open_unfinished(output);
  if (fd < 0) return false;
  fchmod(fd, old.st_mode & 0777);
  output->stream = fdopen(fd, "w");
  return output->stream;
}

static bool flush(const struct output *output) {
  if (fflush(output->stream) != 0 || ferror(output->stream)) return false;
  return !output->temporary || fsync(fileno(output->stream)) == 0 || errno == EINVAL;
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

/* Ends an output that `start` was called on, and returns 0 or the first error. */
static int finish(struct output *output, bool keep) {
  int error = output->stream && flush(output) ? 0 : errno ? errno : EIO;
  if (!error && output->is_nameless && !give_name(output)) error = errno;
  if (output->stream && output->stream != stdout && fclose(output->stream) != 0 && !error)
    error = errno;
  bool renames = keep && !error && output->temporary;
  if (renames && rename(output->temporary, output->path) != 0) error = errno;
  if (renames) sync_folder_of(output->path);
  if (error || !keep) remove_unfinished();
  unfinished = NULL;
  free(output->temporary);
  free(output->path);
  return error;
}

static bool is_mount_point(const char *true_path) {
  FILE *mounts = setmntent("/proc/self/mounts", "re");
  bool found = false;
  for (struct mntent *mount; mounts && !found && (mount = getmntent(mounts));)
    found = strcmp(mount->mnt_dir, true_path) == 0;
  if (mounts) endmntent(mounts);
  return found;
}

static bool is_stuck_in_its_folder(const char *true_path) {
  char *copy = text_format("%s", true_path);
  struct stat file, folder;
  uid_t user = geteuid();
  bool stuck = user != 0 && stat(true_path, &file) == 0 && stat(dirname(copy), &folder) == 0 &&
               folder.st_mode & S_ISVTX && file.st_uid != user && folder.st_uid != user;
  free(copy);
  return stuck;
}

char *output_obstacle(const char *path) {
  if (is_in_place(path)) return NULL;
  struct output output;
  if (start(&output, path)) fputc('\n', output.stream); /* finds a disk that is full already */
  int error = finish(&output, false);
  if (error) return text_format("cannot write %s: %s", path, strerror(error));
  char *true_path = file_true_path(path);
  const char *cause =
      is_mount_point(true_path)
          ? "it is a mount point, as a file that is bind-mounted into a container is. Mount its "
            "folder instead"
      : is_stuck_in_its_folder(true_path) ? "it is another user's, in a folder with the sticky bit"
                                          : NULL;
  free(true_path);
  return cause ? text_format("cannot write %s: a new file cannot be renamed over it, since %s",
                             path, cause)
               : NULL;
}

void output_check(const char *path) {
  char *obstacle = path ? output_obstacle(path) : NULL;
  if (obstacle) die(EXIT_USAGE, "%s", obstacle);
}

bool output_would_destroy(const char *path, const struct file_mark *marks) {
  if (is_in_place(path) || !file_is_regular(path)) return false;
  FILE *stream = fopen(path, "rbe");
  if (!stream) return true;
  char *head = allocate(SNIFFED_CHARACTERS + 1, 1);
  struct decoder decoder = decoder_open(stream);
  size_t length = 0;
  for (int code; length < SNIFFED_CHARACTERS && (code = decoder_next(&decoder)) != EOF;)
    if (length || code > 0x7f || !isspace(code))
      head[length++] = code > 0 && code < 0x7f ? (char)code : '?';
  bool foreign = length;
  for (; marks->start; marks++)
    if (text_starts(head, marks->start) && strstr(head, marks->part)) foreign = false;
  free(head);
  fclose(stream);
  return foreign;
}

bool output_put(const char *path, const char *text) {
  struct output output;
  if (start(&output, path)) fputs(text, output.stream);
  int error = finish(&output, true);
  if (error) say("cannot write %s: %s", path, strerror(error));
  return !error;
}

struct output output_open(const char *path) {
  struct output output;
  if (!start(&output, path)) die(EXIT_USAGE, "cannot write %s: %s", path, strerror(errno));
  return output;
}

void output_commit(struct output *output) {
  char *path = text_format("%s", output->path);
  int error = finish(output, true);
  if (error) die(EXIT_USAGE, "cannot write %s: %s", path, strerror(error));
  free(path);
}

void exit_after_output(int status) {
  int copy = fflush(stdout) == 0 && !ferror(stdout) ? dup(STDOUT_FILENO) : -1;
  bool is_whole = copy >= 0 && close(copy) == 0; /* NFS tells of a full disk only then */
  if (!is_whole && status == EXIT_CONFORMS)
    die(EXIT_USAGE, "cannot write the output: %s", strerror(errno));
  exit(status);
}
