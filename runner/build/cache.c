#include "runner/build/cache.h"

#include "runner/util/fail.h"
#include "runner/util/files.h"
#include "runner/util/sum.h"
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
#include <sys/statvfs.h>
#include <time.h>
#include <unistd.h>

enum {
  KEPT_SECONDS = 30 * 86400,
  TOUCH_SECONDS = 3600,
  SETTLED_SECONDS = 60,
  KEY_DIGITS = 64,
  NODE_DIGITS = 16
};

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

/* A work folder's name is this, its run's process number and a random part. The name tells the
 * running kernel, since on NFS a lock on a folder shows only on the machine that took it. */
static const char *own_node_prefix(void) {
  static char prefix[sizeof "numcert-work.." + NODE_DIGITS];
  if (*prefix) return prefix;
  char host[256] = "", digits[SUM_TEXT_SIZE];
  gethostname(host, sizeof host - 1);
  struct sum sum = sum_start();
  sum_text(&sum, host);
  sum_file(&sum, "/proc/sys/kernel/random/boot_id");
  snprintf(prefix, sizeof prefix, "numcert-work.%.*s.", NODE_DIGITS, sum_finish(&sum, digits));
  return prefix;
}

/* A run holds a lock on its work folder. */
static bool lock_folder(const char *path, bool keep) {
  int fd = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  bool locked = fd >= 0 && flock(fd, LOCK_EX | LOCK_NB) == 0;
  if (fd >= 0 && !keep) close(fd);
  return locked;
}

/* Of another machine's folder, only its age tells. */
static bool is_abandoned(const char *name, const char *path, time_t age) {
  static const char *const work_names[] = {"numcert-work.", "numcert-run.", NULL};
  if (!text_starts(name, own_node_prefix()))
    return age > KEPT_SECONDS && text_starts_any(name, work_names) && lock_folder(path, false);
  pid_t run = (pid_t)strtol(name + strlen(own_node_prefix()), NULL, 10);
  return age > SETTLED_SECONDS && kill(run, 0) != 0 && errno == ESRCH && lock_folder(path, false);
}

/* Removes only what numcert made: objects unused for a month, and the folders of killed runs. */
static void evict(void) {
  DIR *folder = opendir(cache);
  for (struct dirent *entry; folder && (entry = readdir(folder));) {
    char *path = text_format("%s/%s", cache, entry->d_name);
    struct stat status;
    time_t age = lstat(path, &status) == 0 ? time(NULL) - status.st_mtime : 0;
    if (age > KEPT_SECONDS && strspn(entry->d_name, "0123456789abcdef") == KEY_DIGITS) unlink(path);
    if (is_abandoned(entry->d_name, path, age)) remove_tree(path);
    free(path);
  }
  if (folder) closedir(folder);
}

static bool forbids_programs(const char *folder) {
  struct statvfs system;
  return statvfs(folder, &system) == 0 && system.f_flag & ST_NOEXEC;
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
  if (!real) return NULL;
  if (stat(real, &status) != 0 || status.st_uid != geteuid() || status.st_mode & 022)
    say("nothing is cached: others can write to %s", real);
  else if (forbids_programs(real))
    say("nothing is cached: %s is mounted noexec, so it cannot hold programs. NUMCERT_CACHE can "
        "name another folder",
        real);
  else
    return real;
  free(real);
  return NULL;
}

static char *make_work(const char *parent) {
  char *path = text_format("%s/%s%d.XXXXXX", parent, own_node_prefix(), getpid());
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
    if (forbids_programs(temporary))
      die(EXIT_USAGE,
          "%s is mounted noexec, so it cannot hold programs. Set NUMCERT_CACHE or TMPDIR to a "
          "folder that can",
          temporary);
    free(cache);
    cache = work = make_work(temporary);
    if (!work) die(EXIT_USAGE, "cannot make a folder in %s: %s", temporary, strerror(errno));
  }
  lock_folder(work, true);
  owner = getpid();
  atexit(remove_work);
  return work;
}

void work_folder_touch(void) {
  static double due;
  if (!work || seconds_now() < due) return;
  utimensat(AT_FDCWD, work, NULL, 0);
  due = seconds_now() + (double)TOUCH_SECONDS;
}

const char *cache_folder(void) {
  work_folder();
  return cache;
}
