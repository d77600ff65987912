#include "runner/prove/prover.h"
#include "runner/build/process.h"
#include "runner/shim/connection.h"
#include "runner/util/children.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

/* A suite's process watches the time itself, but not while it translates. */
enum { GRACE_SECONDS = 10, POLL_MILLISECONDS = 100 };

struct prover {
  const struct prover_setup *setup;
  const struct subject *subjects;
  size_t count;
  int reports;
  struct reading reading;
};

/* Each report is the number of a subject, and then its proposal, which this frees. */
static void report(const struct prover *p, size_t subject, struct proposal *proposal) {
  if (!write_fully(p->reports, &subject, sizeof subject) ||
      !write_fully(p->reports, proposal, proposal_size(proposal->cases)))
    _exit(1);
  free(proposal);
}

/* Null at the end of the file. */
static struct proposal *read_proposal(int fd) {
  struct proposal *proposal = allocate(1, proposal_size(0));
  if (read_fully(fd, proposal, proposal_size(0))) {
    proposal = reallocate(proposal, 1, proposal_size(proposal->cases));
    if (read_fully(fd, proposal->proposed, proposal->cases * sizeof *proposal->proposed))
      return proposal;
  }
  free(proposal);
  return NULL;
}

struct proving {
  pid_t pid;
  int output;
};

static struct proving start_proving(struct prover *p, size_t subject) {
  struct proving proving = {.output = scratch_open()};
  proving.pid = child_fork();
  if (proving.pid) return proving;
  close(p->reports);
  alarm((unsigned)ceil(p->setup->seconds) + GRACE_SECONDS);
  struct proposal *proposal =
      proposal_make(p->reading.machine, &p->reading.table, &p->subjects[subject],
                    &p->setup->solvers, p->setup->seconds);
  _exit(!write_fully(proving.output, proposal, proposal_size(proposal->cases)));
}

static void finish_proving(const struct prover *p, size_t subject, struct proving *proving,
                           int status) {
  struct proposal *proposal = status == 0 && lseek(proving->output, 0, SEEK_SET) == 0
                                  ? read_proposal(proving->output)
                                  : NULL;
  bool is_late = WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM;
  if (!proposal)
    proposal =
        proposal_of_refusal(is_late ? KEPT("its translation did not end in %g s", p->setup->seconds)
                                    : KEPT("the prover %s", status_text(status)));
  report(p, subject, proposal);
  close(proving->output);
  child_end(proving->pid);
  proving->pid = 0;
}

static void prove_each(struct prover *p) {
  struct proving *proving = allocate(p->count, sizeof *proving);
  size_t next = 0;
  for (int busy = 0; next < p->count || busy;) {
    if (next < p->count && busy < p->setup->jobs) {
      proving[next] = start_proving(p, next);
      next++;
      busy++;
      continue;
    }
    int status;
    pid_t pid = wait(&status);
    for (size_t i = 0; pid > 0 && i < next; i++) {
      if (proving[i].pid != pid) continue;
      finish_proving(p, i, &proving[i], status);
      busy--;
    }
  }
  free(proving);
}

const char *prover_read(const struct prover_setup *setup, struct reading *p) {
  const char *refusal = machine_open(&p->machine, &setup->clang, &setup->bitcode);
  return refusal ? refusal : machine_read_table(p->machine, !setup->is_bound, &p->table);
}

static _Noreturn void become_prover(struct prover *p, int messages) {
  child_isolate(messages, p->reports, -1);
  const char *refusal = prover_read(p->setup, &p->reading);
  for (size_t i = 0; refusal && i < p->count; i++) report(p, i, proposal_of_refusal(refusal));
  if (!refusal) prove_each(p);
  _exit(0);
}

/* Marks each subject that is heard of. */
static void listen_to(int reports, bool *heard, proposal_listener *listen, void *context) {
  while (!interrupted) {
    size_t subject = 0;
    bool has_report = poll(&(struct pollfd){reports, POLLIN, 0}, 1, POLL_MILLISECONDS) > 0;
    struct proposal *proposal =
        has_report && read_fully(reports, &subject, sizeof subject) ? read_proposal(reports) : NULL;
    if (has_report && !proposal) return;
    heard[subject] |= has_report;
    listen(subject, proposal, context);
    free(proposal);
  }
}

static char *why_it_ended(int status, int messages) {
  char *how = status_text(status), *said = scratch_read(messages);
  char *reason =
      text_format("the prover %s%s%.*s", how, *said ? ": " : "", (int)strcspn(said, "\n"), said);
  free(said);
  free(how);
  return reason;
}

void prover_run(const struct prover_setup *setup, const struct subject *subjects, size_t count,
                proposal_listener *listen, void *context) {
  int ends[2], messages = scratch_open(), status = 0;
  if (pipe2(ends, O_CLOEXEC) != 0) die(EXIT_USAGE, "cannot start the prover: %s", strerror(errno));
  pid_t pid = child_fork();
  if (!pid)
    become_prover(
        &(struct prover){.setup = setup, .subjects = subjects, .count = count, .reports = ends[1]},
        messages);
  close(ends[1]);
  bool *heard = allocate(count, sizeof *heard);
  listen_to(ends[0], heard, listen, context);
  child_end(pid);
  while (waitpid(pid, &status, 0) < 0 && errno == EINTR) {
  }
  char *reason = why_it_ended(status, messages);
  struct proposal *refusal = proposal_of_refusal(reason);
  for (size_t i = 0; i < count && !interrupted; i++)
    if (!heard[i]) listen(i, refusal, context);
  free(refusal);
  free(reason);
  free(heard);
  close(ends[0]);
  close(messages);
}
