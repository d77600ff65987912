#include "runner/solve/solver.h"
#include "formula/linear.h"
#include "formula/smtlib.h"
#include "runner/build/clang.h"
#include "runner/build/process.h"
#include "runner/util/children.h"
#include "runner/util/fail.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { CANNOT_RUN = 127, LONGEST_NAP_MICROSECONDS = 5000 };
static const uint64_t most_memory = (uint64_t)4 << 30, least_memory = (uint64_t)1 << 30;

/* Each reads its standard input, and prints a model if there is one. */
static const struct solver known_solvers[MOST_SOLVERS] = {
    {"z3", "-smt2 -in -model", (uint64_t)1 << TERM_FLOAT_FUSED, "", ""},
    {"cvc5", "--lang=smt2 --no-incremental --fp-exp --dump-models", 0, "", ""},
};

static void name_solver(struct solver *solver) {
  struct words command = {0};
  words_add(&command, solver->program);
  char *answer = compiler_answer(&command, "--version");
  const char *version = answer ? strstr(answer, "version ") : NULL;
  version = version ? version + strlen("version ") : "";
  snprintf(solver->name, sizeof solver->name, "%s%s%.*s", solver->program, *version ? " " : "",
           (int)strspn(version, "0123456789."), version);
  free(answer);
  words_free(&command);
}

struct solvers solvers_find(int jobs) {
  uint64_t share =
      (uint64_t)sysconf(_SC_PHYS_PAGES) * (uint64_t)sysconf(_SC_PAGESIZE) / 2 / (uint64_t)jobs;
  struct solvers solvers = {.memory = share > most_memory    ? most_memory
                                      : share < least_memory ? least_memory
                                                             : share};
  for (int i = 0; i < MOST_SOLVERS; i++) {
    char *path = program_path(known_solvers[i].program);
    if (!path) continue;
    solvers.solver[solvers.count] = known_solvers[i];
    sum_of_file(path, solvers.solver[solvers.count].sum);
    name_solver(&solvers.solver[solvers.count++]);
    free(path);
  }
  return solvers;
}

/* Formulas nest deeply, so the stack gets all the room that it may have. */
static _Noreturn void become_solver(const struct solver *solver, uint64_t memory, int input,
                                    int output) {
  struct rlimit stack;
  dup2(input, STDIN_FILENO);
  dup2(output, STDOUT_FILENO);
  dup2(output, STDERR_FILENO);
  struct words command = {0};
  words_add(&command, solver->program);
  words_split(&command, solver->options);
  if (getrlimit(RLIMIT_STACK, &stack) == 0) {
    stack.rlim_cur = stack.rlim_max < memory / 4 ? stack.rlim_max : memory / 4;
    setrlimit(RLIMIT_STACK, &stack);
  }
  setrlimit(RLIMIT_AS, &(struct rlimit){memory, memory});
  execvp(solver->program, command.word);
  _exit(CANNOT_RUN);
}

static struct query start(const struct solvers *solvers, int solver, term formula,
                          void (*write_script)(FILE *out, term formula)) {
  FILE *script = fdopen(scratch_open(), "w+");
  if (script) write_script(script, formula);
  if (!script || fflush(script) != 0 || ferror(script))
    die(EXIT_USAGE, "cannot write a formula: %s", strerror(errno));
  lseek(fileno(script), 0, SEEK_SET);
  struct query query = {.output = scratch_open()};
  query.pid = child_fork();
  if (!query.pid)
    become_solver(&solvers->solver[solver], solvers->memory, fileno(script), query.output);
  fclose(script);
  return query;
}

struct query query_start(const struct solvers *solvers, int solver, term formula) {
  return start(solvers, solver, formula, smtlib_write);
}

struct query query_start_linear(const struct solvers *solvers, int solver, term formula) {
  return start(solvers, solver, formula, smtlib_write_linear);
}

/* Anything but a clean exit with the bare word establishes nothing. */
static enum answer read_answer(struct query *query, int status) {
  char *said = query->text = scratch_read(query->output);
  close(query->output);
  child_end(query->pid);
  query->pid = 0;
  if (status == 0 && strcmp(said, "unsat") == 0) return ANSWER_IMPOSSIBLE;
  if (status == 0 && (strcmp(said, "sat") == 0 || text_starts(said, "sat\n")))
    return ANSWER_POSSIBLE;
  char *how = status ? status_text(status) : text_format("gave no answer");
  query->text = text_format("%s%s%.*s", how, *said ? ": " : "", (int)strcspn(said, "\n"), said);
  free(how);
  free(said);
  return ANSWER_NONE;
}

enum answer query_wait(struct query *query, double seconds) {
  double end = seconds_now() + seconds;
  kill(-query->pid, SIGCONT);
  for (useconds_t nap = 500; seconds_now() < end;
       nap += nap < LONGEST_NAP_MICROSECONDS ? nap / 4 : 0) {
    int status;
    if (waitpid(query->pid, &status, WNOHANG) == query->pid) return read_answer(query, status);
    usleep(nap);
  }
  kill(-query->pid, SIGSTOP);
  return ANSWER_PENDING;
}

uint64_t query_memory(const struct query *query) {
  char path[64], line[128] = "";
  snprintf(path, sizeof path, "/proc/%ld/statm", (long)query->pid);
  FILE *in = query->pid ? fopen(path, "re") : NULL;
  if (!in) return 0;
  const char *resident = fgets(line, sizeof line, in) ? strchr(line, ' ') : NULL;
  fclose(in);
  return resident ? strtoull(resident, NULL, 10) * (uint64_t)sysconf(_SC_PAGESIZE) : 0;
}

void query_end(struct query *query) {
  if (query->pid) {
    child_end(query->pid);
    waitpid(query->pid, NULL, 0);
    close(query->output);
  }
  free(query->text);
  *query = (struct query){0};
}
