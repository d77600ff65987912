#include "runner/prove/prover.h"
#include "runner/build/process.h"
#include "runner/shim/connection.h"
#include "runner/translate/disassembler.h"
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
  enum side side;
  const struct subject *subjects;
  size_t count;
  int reports;
  struct source_reader source;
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

/* Each suite has a process of the shim to itself. A host program must have bound all its calls
 * before its code is read. */
static struct proposal *propose(struct prover *p, const struct subject *subject) {
  const struct prover_setup *setup = p->setup;
  setenv("LD_BIND_NOW", "1", true);
  struct connection shim = connection_start(setup->shim, -1);
  struct description description;
  struct front_end front_end = source_front_end(&p->source);
  const char *machine = NULL, *refusal = NULL;
  if (!connection_describe(&shim, &description) || *description.error)
    refusal = "the shim did not start again";
  if (!refusal && p->side == SIDE_MACHINE_CODE)
    refusal =
        machine_code_open(&front_end, &shim, setup->lifter, setup->has_own_environment, &machine);
  struct proposal *proposal =
      refusal ? proposal_of_refusal(refusal)
              : proposal_make(&front_end, subject, &shim, &setup->solvers, setup->seconds);
  connection_stop(&shim, 0);
  PROPOSAL_COPY(proposal->machine, machine);
  if (p->side == SIDE_SOURCE)
    PROPOSAL_COPY(proposal->difference, machine_ambiguity(p->source.machine));
  return proposal;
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
  struct proposal *proposal = propose(p, &p->subjects[subject]);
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

/* Returns why no suite can be proved, or null. */
static const char *open_side(struct prover *p) {
  const struct prover_setup *setup = p->setup;
  if (p->side == SIDE_SOURCE)
    return source_open(&p->source, &setup->clang, &setup->bitcode, setup->is_bound);
  return setup->lifter ? disassemblers_load(&setup->clang) : setup->lifter_refusal;
}

static _Noreturn void become_prover(struct prover *p, int messages) {
  child_isolate(messages, p->reports, -1);
  const char *refusal = open_side(p);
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

void prover_run(const struct prover_setup *setup, enum side side, const struct subject *subjects,
                size_t count, proposal_listener *listen, void *context) {
  int ends[2], messages = scratch_open(), status = 0;
  if (pipe2(ends, O_CLOEXEC) != 0) die(EXIT_USAGE, "cannot start the prover: %s", strerror(errno));
  pid_t pid = child_fork();
  if (!pid)
    become_prover(
        &(struct prover){
            .setup = setup, .side = side, .subjects = subjects, .count = count, .reports = ends[1]},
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
