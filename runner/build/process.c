#include "runner/build/process.h"

#include "runner/util/fail.h"
#include "runner/util/files.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LONGEST_MESSAGES = 1 << 20 };

int scratch_open(void) {
  int fd = memfd_create("numcert", MFD_CLOEXEC);
  if (fd < 0) die(EXIT_USAGE, "cannot make a scratch file: %s", strerror(errno));
  return fd;
}

char *scratch_read(int fd) {
  char *raw = allocate(LONGEST_MESSAGES + 1, 1);
  if (pread(fd, raw, LONGEST_MESSAGES, 0) < 0) *raw = 0;
  char *text = text_clean(raw);
  for (size_t end = strlen(text); end && text[end - 1] == '\n';) text[--end] = 0;
  free(raw);
  return text;
}

struct running {
  pid_t pid;
  int messages;
};

static bool start(struct task *task, struct running *running) {
  task->done = !task->command.count;
  if (task->done) return false;
  running->messages = scratch_open();
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, running->messages, STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, running->messages, STDERR_FILENO);
  if (task->stdout_path)
    posix_spawn_file_actions_addopen(&actions, STDOUT_FILENO, task->stdout_path,
                                     O_WRONLY | O_CREAT | O_TRUNC, 0600);
  int error = posix_spawnp(&running->pid, task->command.word[0], &actions, NULL, task->command.word,
                           environ);
  posix_spawn_file_actions_destroy(&actions);
  if (!error) return true;
  task->messages = text_format("cannot run %s: %s", task->command.word[0], strerror(error));
  close(running->messages);
  running->pid = 0;
  return false;
}

static _Noreturn void abandon(const struct running *running, size_t count) {
  for (size_t i = 0; i < count; i++)
    if (running[i].pid && kill(running[i].pid, SIGTERM) == 0) waitpid(running[i].pid, NULL, 0);
  die(EXIT_INCOMPLETE, "interrupted while compiling");
}

void tasks_run(struct task *tasks, size_t count, int jobs) {
  struct running *running = allocate(count, sizeof *running);
  size_t next = 0;
  for (int busy = 0; next < count || busy;) {
    if (interrupted) abandon(running, count);
    if (next < count && busy < jobs) {
      busy += start(&tasks[next], &running[next]);
      next++;
      continue;
    }
    int status;
    pid_t pid = wait(&status);
    if (pid < 0 && errno != EINTR) die(EXIT_INTERNAL, "lost a compiler: %s", strerror(errno));
    for (size_t i = 0; pid > 0 && i < next; i++) {
      if (running[i].pid != pid) continue;
      running[i].pid = 0;
      /* A killed compiler has not refused the code. */
      if (WIFSIGNALED(status) && !interrupted &&
          (WTERMSIG(status) == SIGKILL || WTERMSIG(status) == SIGTERM))
        die(EXIT_USAGE, "%s was killed from outside", tasks[i].command.word[0]);
      tasks[i].done = status == 0;
      tasks[i].messages = scratch_read(running[i].messages);
      close(running[i].messages);
      busy--;
    }
  }
  if (interrupted) abandon(running, count);
  free(running);
}

void task_free(struct task *task) {
  words_free(&task->command);
  free(task->messages);
  *task = (struct task){0};
}

char *program_path(const char *name) {
  if (strchr(name, '/')) return access(name, X_OK) == 0 ? text_format("%s", name) : NULL;
  for (const char *rest = getenv("PATH"); rest && *rest;) {
    int length = (int)strcspn(rest, ":");
    char *path = text_format("%.*s/%s", length ? length : 1, length ? rest : ".", name);
    if (access(path, X_OK) == 0) return path;
    free(path);
    rest += length + (rest[length] == ':');
  }
  return NULL;
}

char *status_text(int status) {
  if (!WIFSIGNALED(status)) return text_format("exited with status %d", WEXITSTATUS(status));
  const char *name = sigabbrev_np(WTERMSIG(status));
  return text_format("was ended by SIG%s (%s)", name ? name : "NAL", strsignal(WTERMSIG(status)));
}
