#include "runner/util/children.h"

#include "runner/util/fail.h"

#include <dirent.h>
#include <errno.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* A compiler's driver needs a moment to remove its temporary files. */
enum { MOST_GROUPS = 1 << 16, GRACE_MICROSECONDS = 50000 };

/* All of numcert's processes share this. */
static struct groups {
  _Atomic size_t used;
  struct {
    _Atomic pid_t leader, parent; /* a free place has no leader */
  } group[MOST_GROUPS];
} * groups;

static pid_t owner, guardian;

static int highest_open_file(void) {
  enum { MOST_TRIED = 1 << 16 };
  DIR *folder = opendir("/proc/self/fd");
  if (!folder) return MOST_TRIED;
  long highest = 0;
  for (struct dirent *entry; (entry = readdir(folder));) {
    long fd = strtol(entry->d_name, NULL, 10);
    if (fd > highest) highest = fd;
  }
  closedir(folder);
  return (int)highest;
}

void close_other_files(int least, int first, int second) {
  for (int fd = highest_open_file(); fd >= least; fd--)
    if (fd != first && fd != second) close(fd);
}

/* Returns whether any group got the signal. */
static bool signal_groups(int number) {
  bool any = false;
  for (size_t i = 0; i < groups->used; i++) {
    pid_t leader = groups->group[i].leader;
    any |= leader > 1 && kill(-leader, number) == 0;
  }
  return any;
}

static void end_groups(void) {
  if (!signal_groups(SIGTERM)) return;
  usleep(GRACE_MICROSECONDS);
  signal_groups(SIGKILL);
}

/* It has a group and a name of its own, so that what kills numcert spares it. */
static _Noreturn void guard(void) {
  sigset_t all;
  sigfillset(&all);
  sigprocmask(SIG_SETMASK, &all, NULL);
  setpgid(0, 0);
  prctl(PR_SET_NAME, "guardian");
  prctl(PR_SET_PDEATHSIG, SIGHUP);
  close_other_files(0, -1, -1);
  while (getppid() == owner) sigwaitinfo(&all, NULL);
  end_groups();
  _exit(0);
}

static void dismiss_guardian(void) {
  if (getpid() != owner) return;
  end_groups();
  kill(guardian, SIGKILL);
  while (waitpid(guardian, NULL, 0) < 0 && errno == EINTR) continue;
}

static pid_t fork_or_exit(void) {
  fflush(NULL);
  pid_t pid = fork();
  if (pid < 0) die(EXIT_USAGE, "cannot start a process: %s", strerror(errno));
  return pid;
}

static void start_guardian(void) {
  if (owner) return;
  groups = mmap(NULL, sizeof *groups, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (groups == MAP_FAILED) die(EXIT_USAGE, "out of memory");
  owner = getpid();
  guardian = fork_or_exit();
  if (!guardian) guard();
  atexit(dismiss_guardian);
}

void child_adopt(pid_t child) {
  start_guardian();
  for (size_t i = 0; i < MOST_GROUPS; i++) {
    if (!atomic_compare_exchange_strong(&groups->group[i].leader, &(pid_t){0}, child)) continue;
    groups->group[i].parent = getpid();
    for (size_t used = groups->used; used <= i;)
      if (atomic_compare_exchange_weak(&groups->used, &used, i + 1)) break;
    return;
  }
}

pid_t child_fork_tied(void) {
  pid_t parent = getpid(), child = fork_or_exit();
  if (child) return child;
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(EXIT_INCOMPLETE);
  return 0;
}

pid_t child_fork(void) {
  start_guardian();
  pid_t child = child_fork_tied();
  setpgid(child, child);
  if (child) child_adopt(child);
  return child;
}

void child_end(pid_t child) {
  kill(-child, SIGKILL);
  for (size_t i = 0; i < groups->used; i++) {
    pid_t leader = groups->group[i].leader;
    if (leader && groups->group[i].parent == child) child_end(leader);
    if (leader != child) continue;
    groups->group[i].parent = 0;
    groups->group[i].leader = 0;
  }
}

void children_let_go(void) {
  if (groups) munmap(groups, sizeof *groups);
  groups = NULL;
  owner = 0;
}
