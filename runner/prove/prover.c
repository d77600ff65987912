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

/* Each report is this, and then the proposal's text. */
struct heading {
  size_t subject, length;
};

static void report(const struct prover *p, size_t subject, const char *text) {
  struct heading heading = {subject, strlen(text)};
  if (!write_fully(p->reports, &heading, sizeof heading) ||
      !write_fully(p->reports, text, heading.length))
    _exit(1);
}

static void report_refusal(const struct prover *p, size_t subject, const char *reason) {
  report(p, subject,
         json_dumps(proposal_of_refusal(&p->subjects[subject].check->suite, reason), 0));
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
  json_t *proposal = proposal_make(p->reading.machine, &p->reading.table, &p->subjects[subject],
                                   &p->setup->solvers, p->setup->seconds);
  _exit(json_dumpfd(proposal, proving.output, 0) != 0);
}

static void finish_proving(const struct prover *p, size_t subject, struct proving *proving,
                           int status) {
  if (status == 0)
    report(p, subject, scratch_read(proving->output));
  else if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM)
    report_refusal(p, subject,
                   text_format("its translation did not end in %g s", p->setup->seconds));
  else
    report_refusal(p, subject, text_format("the prover %s", status_text(status)));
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
  for (size_t i = 0; refusal && i < p->count; i++) report_refusal(p, i, refusal);
  if (!refusal) prove_each(p);
  _exit(0);
}

/* Null at the end. */
static json_t *receive(int reports, size_t *subject) {
  struct heading heading;
  if (!read_fully(reports, &heading, sizeof heading)) return NULL;
  char *text = allocate(heading.length + 1, 1);
  json_t *proposal = read_fully(reports, text, heading.length) ? json_loads(text, 0, NULL) : NULL;
  free(text);
  *subject = heading.subject;
  return proposal;
}

/* Marks each subject that is heard of. */
static void listen_to(int reports, bool *heard, proposal_listener *listen, void *context) {
  while (!interrupted) {
    size_t subject = 0;
    bool has_report = poll(&(struct pollfd){reports, POLLIN, 0}, 1, POLL_MILLISECONDS) > 0;
    json_t *proposal = has_report ? receive(reports, &subject) : NULL;
    if (has_report && !proposal) return;
    heard[subject] |= has_report;
    listen(subject, proposal, context);
    json_decref(proposal);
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
  for (size_t i = 0; i < count && !interrupted; i++) {
    if (heard[i]) continue;
    json_t *proposal = proposal_of_refusal(&subjects[i].check->suite, reason);
    listen(i, proposal, context);
    json_decref(proposal);
  }
  free(reason);
  free(heard);
  close(ends[0]);
  close(messages);
}
