#include "runner/build/cache.h"

#include "runner/util/fail.h"
#include "runner/util/text.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { KEPT_SECONDS = 30 * 86400, SETTLED_SECONDS = 60, KEY_DIGITS = 64 };

static char *cache, *work;
static pid_t owner;

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place) {
  (void)status, (void)kind, (void)place;
  remove(path);
  return 0;
}

static void remove_tree(const char *path) { nftw(path, remove_entry, 8, FTW_DEPTH | FTW_PHYS); }

static void remove_work(void) {
  if (getpid() == owner) remove_tree(work);
}

/* A run holds a lock on its work folder, so an unlocked one was left by a run that was killed. */
static bool lock_folder(const char *path, bool keep) {
  int fd = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  bool locked = fd >= 0 && flock(fd, LOCK_EX | LOCK_NB) == 0;
  if (fd >= 0 && !keep) close(fd);
  return locked;
}

/* Removes only what numcert made: objects unused for a month, and the folders of killed runs. */
static void evict(void) {
  DIR *folder = opendir(cache);
  for (struct dirent *entry; folder && (entry = readdir(folder));) {
    char *path = text_format("%s/%s", cache, entry->d_name);
    struct stat status;
    time_t age = lstat(path, &status) == 0 ? time(NULL) - status.st_mtime : 0;
    if (age > KEPT_SECONDS && strspn(entry->d_name, "0123456789abcdef") == KEY_DIGITS) unlink(path);
    if (age > SETTLED_SECONDS && text_starts(entry->d_name, "numcert-run.") &&
        lock_folder(path, false))
      remove_tree(path);
    free(path);
  }
  if (folder) closedir(folder);
}

static char *private_folder(void) {
  const char *own = getenv("NUMCERT_CACHE"), *common = getenv("XDG_CACHE_HOME"),
             *home = getenv("HOME");
  char *path = own && *own         ? text_format("%s", own)
               : common && *common ? text_format("%s/numcert", common)
               : home && *home     ? text_format("%s/.cache/numcert", home)
                                   : NULL;
  if (!path) return NULL;
  for (char *slash = path; (slash = strchr(slash + 1, '/')); *slash = '/') {
    *slash = 0;
    mkdir(path, 0700);
  }
  mkdir(path, 0700);
  char *real = realpath(path, NULL);
  free(path);
  struct stat status;
  if (real && stat(real, &status) == 0 && status.st_uid == geteuid() && !(status.st_mode & 022))
    return real;
  if (real) say("nothing is cached: others can write to %s", real);
  free(real);
  return NULL;
}

static char *make_work(const char *parent) {
  char *path = text_format("%s/numcert-run.XXXXXX", parent);
  if (mkdtemp(path)) return path;
  free(path);
  return NULL;
}

const char *work_folder(void) {
  if (work) return work;
  cache = private_folder();
  if (cache) evict();
  work = cache ? make_work(cache) : NULL;
  if (!work) {
    const char *temporary = getenv("TMPDIR");
    if (!temporary || !*temporary) temporary = "/tmp";
    free(cache);
    cache = work = make_work(temporary);
    if (!work) die(EXIT_USAGE, "cannot make a folder in %s: %s", temporary, strerror(errno));
  }
  lock_folder(work, true);
  owner = getpid();
  atexit(remove_work);
  return work;
}

const char *cache_folder(void) {
  work_folder();
  return cache;
}
