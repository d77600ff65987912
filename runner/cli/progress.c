#include "runner/cli/progress.h"

#include "runner/util/fail.h"

#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { BAR_WIDTH = 20 };
static const double plain_seconds = 10;

/* A guess at a stage's cost in nanoseconds; it only steadies the time left. */
static double stage_weight(const struct stage *stage) {
  return (double)segment_cases(&stage->segment) * (stage->unit_cases >= 1 << 26   ? 0.3
                                                   : stage->unit_cases >= 1 << 24 ? 3
                                                   : stage->unit_cases >= 1 << 20 ? 20
                                                                                  : 200);
}

static double share_done(const struct run *run) {
  const struct plan *plan = run->workshop.plan;
  double done = 0, all = 0;
  for (const struct stage *stage = plan->stage; stage < plan->stage + plan->stages; stage++) {
    double units =
        run->next_unit > stage->first_unit ? (double)(run->next_unit - stage->first_unit) : 0;
    all += stage_weight(stage);
    done += stage_weight(stage) * (units < (double)stage->units ? units / (double)stage->units : 1);
  }
  return all > 0 ? done / all : 1;
}

static u128 cases_done(const struct plan *plan) {
  u128 cases = 0;
  for (size_t i = 0; i < plan->offers->count; i++) cases += plan->outcome[i].tally.cases[0];
  return cases;
}

struct progress progress_start(const struct run *run) {
  const char *term = getenv("TERM");
  double now = seconds_now();
  return (struct progress){.terminal = isatty(STDERR_FILENO) && term && strcmp(term, "dumb") != 0,
                           .start = now,
                           .last = now,
                           .first_share = share_done(run),
                           .first_cases = cases_done(run->workshop.plan)};
}

void progress_show(struct progress *p, const struct run *run) {
  const struct plan *plan = run->workshop.plan;
  double now = seconds_now(), elapsed = now - p->start;
  /* A log of days gets a few hundred lines. */
  if (now - p->last < (p->terminal ? 0.2 : plain_seconds + elapsed / 50) ||
      run->next_unit >= plan->units)
    return;
  p->last = now;
  double share = share_done(run), rate = (double)(cases_done(plan) - p->first_cases) / elapsed;
  char left[DURATION_SIZE] = "unknown time", line[256], bar[BAR_WIDTH + 1] = {0};
  if (share > p->first_share) text_duration(elapsed * (1 - share) / (share - p->first_share), left);
  snprintf(line, sizeof line, "%3.0f%%  %.3g %s cases/s  %s left  %s", 100 * share,
           rate / (rate >= 1e9 ? 1e9 : 1e6), rate >= 1e9 ? "G" : "M", left,
           plan->offers->offer[plan->stage[plan_stage_of(plan, run->next_unit)].offer].suite.name);
  if (!p->terminal) {
    fprintf(stderr, "%s\n", line);
    return;
  }
  for (int i = 0; i < BAR_WIDTH; i++) bar[i] = i + 0.5 < share * (double)BAR_WIDTH ? '#' : '.';
  struct winsize window = {0};
  int columns = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > BAR_WIDTH + 8
                    ? window.ws_col
                    : 80;
  fprintf(stderr, "\r[%s] %.*s\033[K", bar, columns - BAR_WIDTH - 4, line);
  p->shown = true;
}

void progress_end(const struct progress *p) {
  if (p->shown) fputs("\r\033[K", stderr);
}
