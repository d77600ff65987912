#include "runner/build/process.h"

#include "runner/util/children.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"

#include <errno.h>
#include <fcntl.h>
#include <regex.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

/* A compile-time rule may give an error for each of many thousand cases. */
enum { LONGEST_MESSAGES = 1 << 27 };

int scratch_open(void) {
  int fd = memfd_create("numcert", MFD_CLOEXEC);
  if (fd < 0) die(EXIT_USAGE, "cannot make a scratch file: %s", strerror(errno));
  return fd;
}

/* A compiler may have been told to colour its messages. */
static void drop_colours(char *text) {
  char *out = text;
  for (const char *in = text; *in;) {
    size_t codes = text_starts(in, "\033[") ? 2 + strspn(in + 2, "0123456789;") : 0;
    if (codes && (in[codes] == 'm' || in[codes] == 'K'))
      in += codes + 1;
    else
      *out++ = *in++;
  }
  *out = 0;
}

char *scratch_read(int fd) {
  struct stat status = {0};
  fstat(fd, &status);
  size_t size = status.st_size < LONGEST_MESSAGES ? (size_t)status.st_size : LONGEST_MESSAGES;
  char *raw = allocate(size + 1, 1);
  if (pread(fd, raw, size, 0) < 0) *raw = 0;
  drop_colours(raw);
  char *text = text_clean(raw);
  for (size_t end = strlen(text); end && text[end - 1] == '\n';) text[--end] = 0;
  free(raw);
  return text;
}

struct running {
  pid_t pid;
  int messages;
};

/* numcert reads a compiler's messages, so they must not be translated. */
static struct words environment_in_english(void) {
  struct words variables = {0};
  words_add(&variables, "LANGUAGE=C");
  for (char **variable = environ; *variable; variable++)
    if (!text_starts(*variable, "LANGUAGE=")) words_add(&variables, *variable);
  return variables;
}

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
  struct words environment = environment_in_english();
  posix_spawnattr_t own_group;
  posix_spawnattr_init(&own_group);
  posix_spawnattr_setflags(&own_group, POSIX_SPAWN_SETPGROUP);
  int error = posix_spawnp(&running->pid, task->command.word[0], &actions, &own_group,
                           task->command.word, environment.word);
  if (!error) child_adopt(running->pid);
  posix_spawnattr_destroy(&own_group);
  words_free(&environment);
  posix_spawn_file_actions_destroy(&actions);
  if (!error) return true;
  task->messages = text_format("cannot run %s: %s", task->command.word[0], strerror(error));
  close(running->messages);
  running->pid = 0;
  return false;
}

void tasks_run(struct task *tasks, size_t count, int jobs) {
  struct running *running = allocate(count, sizeof *running);
  size_t next = 0;
  for (int busy = 0; next < count || busy;) {
    if (interrupted) break;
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
      child_end(pid);
      running[i].pid = 0;
      tasks[i].status = status;
      tasks[i].done = status == 0;
      tasks[i].messages = scratch_read(running[i].messages);
      close(running[i].messages);
      busy--;
    }
  }
  free(running);
  if (interrupted) die(EXIT_INCOMPLETE, "interrupted while compiling");
}

void task_free(struct task *task) {
  words_free(&task->command);
  free(task->messages);
  *task = (struct task){0};
}

/* What drivers say when the compiler proper dies, or the machine lets it down. */
static const char *const breakdowns[] = {"signal terminated program",
                                         "internal compiler error",
                                         "unable to execute command",
                                         "failed due to signal",
                                         "PLEASE submit a bug report",
                                         "terminated with signal",
                                         "out of memory",
                                         "virtual memory exhausted",
                                         "Cannot allocate memory",
                                         "Resource temporarily unavailable",
                                         "No space left on device",
                                         "Disk quota exceeded",
                                         "Too many open files",
                                         "Input/output error",
                                         NULL};

static void require_error(const struct task *task, const char *pattern) {
  enum { SIGNAL_THROUGH_SHELL = 128 };
  if (task->done) return;
  regex_t error;
  if (regcomp(&error, pattern, REG_EXTENDED | REG_NOSUB) != 0) die(EXIT_USAGE, "out of memory");
  bool reported = regexec(&error, task->messages, 0, NULL, 0) == 0;
  regfree(&error);
  bool killed = WIFSIGNALED(task->status) || WEXITSTATUS(task->status) > SIGNAL_THROUGH_SHELL;
  bool broke = killed || text_holds_any(task->messages, breakdowns);
  if (reported && !broke) return;
  if (!task->status) die(EXIT_USAGE, "%s", task->messages); /* it did not start */
  char *how = status_text(task->status), *command = words_join(&task->command);
  die(EXIT_USAGE, "the compiler %s, so nothing is established: it %s%s%.2000s\nThe command was: %s",
      broke ? "was killed or broke down" : "gave no diagnosis", how,
      *task->messages ? " and said:\n" : "", task->messages, command);
}

void task_require_answer(const struct task *task) { require_error(task, "error"); }

void task_require_diagnosis(const struct task *task) {
  require_error(task, "[:(][0-9]+\\)?: (fatal )?error");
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
  static const char *const names[NSIG] = {
      [SIGHUP] = "HUP",   [SIGINT] = "INT",   [SIGQUIT] = "QUIT", [SIGILL] = "ILL",
      [SIGTRAP] = "TRAP", [SIGABRT] = "ABRT", [SIGBUS] = "BUS",   [SIGFPE] = "FPE",
      [SIGKILL] = "KILL", [SIGUSR1] = "USR1", [SIGSEGV] = "SEGV", [SIGUSR2] = "USR2",
      [SIGPIPE] = "PIPE", [SIGALRM] = "ALRM", [SIGTERM] = "TERM", [SIGXCPU] = "XCPU",
      [SIGXFSZ] = "XFSZ", [SIGSYS] = "SYS"};
  int number = WTERMSIG(status);
  if (number >= NSIG || !names[number]) return text_format("was ended by signal %d", number);
  return text_format("was ended by SIG%s (%s)", names[number], strsignal(number));
}
