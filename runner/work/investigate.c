/* From a dead worker to a finding, or to a second try. The implementation is blamed for what
 * happens inside its calls: at once where only its own code can be the cause, and otherwise when it
 * recurs. */
#include "runner/build/process.h"
#include "runner/util/fail.h"
#include "runner/work/worker.h"

#include <stdlib.h>
#include <sys/wait.h>

enum { MOST_DEATHS = 8 };
static const double probe_seconds = 30;

static enum rule rule_of(const struct death *death) {
  return death->timed_out                ? RULE_TIMEOUT
         : death->at.end == END_BREAKAGE ? death->at.breakage
                                         : RULE_CRASH;
}

/* A shell between numcert and a host program turns a signal into an exit status. */
static int status_of(const struct death *death) {
  int status = death->status;
  bool relayed = death->at.end == END_HOST_LOST && WIFEXITED(status) && WEXITSTATUS(status) > 128 &&
                 WEXITSTATUS(status) < 160;
  return relayed ? W_EXITCODE(0, WEXITSTATUS(status) - 128) : status;
}

static bool is_own_doing(const struct death *death) {
  if (rule_of(death) != RULE_CRASH) return !death->timed_out;
  int status = status_of(death);
  if (!WIFSIGNALED(status)) return death->at.end != END_HOST_LOST; /* a connection may drop */
  int number = WTERMSIG(status);
  return number == SIGSEGV || number == SIGBUS || number == SIGFPE || number == SIGILL ||
         number == SIGABRT || number == SIGTRAP;
}

static bool same_end(const struct death *a, const struct death *b) {
  return b->in_shim && rule_of(a) == rule_of(b) &&
         (rule_of(a) != RULE_CRASH || status_of(a) == status_of(b));
}

static enum ending run_alone(const struct workshop *workshop, const struct job *job,
                             struct report *report, struct death *death) {
  struct worker worker = {0};
  double patience = job->is_probe ? probe_seconds + 2 * workshop->timeout : 0;
  *report = (struct report){0};
  enum ending ending = worker_run(&worker, workshop, job, patience, report, death);
  worker_stop(&worker, NULL);
  return ending;
}

static bool recurs(const struct workshop *workshop, const struct job *job,
                   const struct death *death, struct death *again) {
  struct report report;
  bool died = run_alone(workshop, job, &report, again) == JOB_DIED;
  tally_free(&report.tally);
  return died && same_end(death, again);
}

/* Finds one input that brings the death about. A signal that may have come from outside must do so
 * twice. */
static bool narrow(const struct workshop *workshop, uint64_t unit, const struct death *death,
                   struct death *found) {
  /* A bad write may be noticed some blocks late; anything else ends the call that causes it. */
  uint64_t first = death->at.end == END_BREAKAGE ? death->at.first_suspect : death->at.block;
  struct job probe = {unit, death->at.block, true, first, death->at.form};
  struct death again;
  if (!recurs(workshop, &probe, death, found)) return false;
  if (is_own_doing(death) || death->timed_out) return true;
  return recurs(workshop, &probe, death, &again) &&
         memcmp(again.at.x, found->at.x, sizeof again.at.x) == 0;
}

static void describe(const struct workshop *workshop, const struct death *death, bool narrowed,
                     char detail[DETAIL_SIZE]) {
  char *how = status_text(status_of(death)), *text = NULL;
  if (rule_of(death) == RULE_CRASH) text_append(&text, "the process %s; ", how);
  if (death->timed_out) text_append(&text, "no return within %g s; ", workshop->timeout);
  text_append(&text, "%s%s", narrowed ? "" : "no single input reproduces it; ",
              death->timed_out ? "the suite stopped there" : "some cases after it were not run");
  if (*death->said && rule_of(death) == RULE_CRASH)
    text_append(&text, ". It said: %s", death->said);
  snprintf(detail, DETAIL_SIZE, "%s", text);
  free(text);
  free(how);
}

static void blame(const struct workshop *workshop, uint64_t unit, const struct death *death,
                  const struct death *found, struct report *report) {
  const struct stage *stage = &workshop->plan->stage[plan_stage_of(workshop->plan, unit)];
  const struct offer *offer = &workshop->plan->offers->offer[stage->offer];
  struct death ignored;
  run_alone(workshop, &(struct job){.unit = unit, .blocks = death->at.first_suspect}, report,
            &ignored);
  int form = death->at.form >= 0 && death->at.form < offer->forms ? death->at.form : 0;
  struct finding *finding =
      tally_finding(&report->tally, rule_of(death), stage->mode, form, offer->suite.op.result);
  finding->count[form] = finding->print.count[0] = 1;
  finding->print.hash[0] =
      mix(stage->segment.seed + (unit - stage->first_unit) * stage->unit_cases + death->at.block);
  describe(workshop, found ? found : death, found, finding->detail);
  if (!found) return;
  struct example example = {.x = {found->at.x[0], found->at.x[1], found->at.x[2]}};
  suite_answer(&offer->suite, example.x, stage->mode, &example.answer);
  finding->print.hash[0] += mix((uint64_t)example.x[0]) + 3 * mix((uint64_t)example.x[1]) +
                            5 * mix((uint64_t)example.x[2]);
  finding_offer(finding, &offer->suite.op, &example);
}

static _Noreturn void give_up(const struct death *death, const char *suite) {
  static char *how;
  how = status_text(status_of(death));
  if (death->at.end == END_SETUP || !death->at.loaded)
    die(EXIT_USAGE, "workers cannot load the shim: %s",
        *death->at.message ? death->at.message : how);
  bool ours = !death->in_shim && is_own_doing(death);
  die(ours ? EXIT_INTERNAL : EXIT_INCOMPLETE, "%sa worker on %s %s, %d times over%s",
      ours ? "internal error: " : "", suite, how, MOST_DEATHS,
      ours ? ", outside the implementation" : "; something else on this machine may be killing it");
}

bool investigate(const struct workshop *workshop, uint64_t unit, const struct death *death,
                 int earlier_deaths, struct report *report) {
  const struct plan *plan = workshop->plan;
  if (death->at.end == END_INTERNAL)
    die(EXIT_INTERNAL, "internal error: %s. This says nothing about the implementation.",
        death->at.message);
  if (death->in_shim) {
    struct death found, again;
    struct job whole = {.unit = unit, .blocks = death->at.first_suspect + 1};
    bool narrowed = narrow(workshop, unit, death, &found);
    if (narrowed || is_own_doing(death) ||
        (recurs(workshop, &whole, death, &again) && again.at.block == death->at.block &&
         earlier_deaths > 0)) {
      blame(workshop, unit, death, narrowed ? &found : NULL, report);
      if (!interrupted) return true;
      tally_free(&report->tally);
    }
  }
  if (earlier_deaths + 1 >= MOST_DEATHS)
    give_up(death, plan->offers->offer[plan->stage[plan_stage_of(plan, unit)].offer].suite.name);
  return false;
}
