#include "runner/shim/via_trial.h"

#include "runner/build/cache.h"
#include "runner/build/process.h"
#include "runner/shim/files_read.h"
#include "runner/shim/via_pipe.h"
#include "runner/util/fail.h"

#include <stdlib.h>
#include <unistd.h>

/* A function that ends the program on one case may only have a fault there. */
enum { CASES_TRIED = 3 };
enum { STARTING_SECONDS = 5, BRIEF_SECONDS = 2, ENDING_SECONDS = 1, TRACED_SECONDS = 120 };

struct sample {
  const struct via_function *function;
  bits x[3];
};

struct trial {
  struct via *via;
  double timeout;
  int messages;
  struct connection program;
  struct answer last;
  size_t count;
  struct sample *answered;
};

/* Some cases of the domain, which differ. Returns how many it found. */
static size_t find_cases(const struct suite *suite, struct sample found[CASES_TRIED]) {
  enum { MOST_LOOKED_AT = 1 << 16, ENUMERABLE_BITS = 64 };
  struct recipe recipe = {.level = LEVEL_QUICK, .seed = 1};
  size_t count = 0;
  recipe_build(suite, &recipe);
  if (suite_domain_bits(suite) < ENUMERABLE_BITS && recipe.count < RECIPE_SEGMENTS)
    recipe.segment[recipe.count++] = segment_whole(&suite->op);
  for (int i = 0; i < recipe.count && count < CASES_TRIED; i++) {
    struct segment segment = segment_scattered(recipe.segment[i], MOST_LOOKED_AT);
    for (uint64_t k = 0; k < segment_cases(&segment) && count < CASES_TRIED; k++) {
      bits *x = memset(found[count].x, 0, sizeof found->x), answer;
      segment_case(&suite->op, &segment, k, x);
      count += suite_answer(suite, x, MODE_NEAREST, &answer) &&
               !(count && memcmp(x, found[count - 1].x, sizeof found->x) == 0);
    }
  }
  return count;
}

static _Noreturn void refuse(const struct trial *t, const char *cause) {
  enum { MOST_SAID = 2000 };
  if (interrupted) die(EXIT_INCOMPLETE, "interrupted while trying the program");
  const char *said = text_keep(scratch_read(t->messages));
  size_t length = strlen(said), cut = length > MOST_SAID ? length - MOST_SAID : 0;
  die(EXIT_USAGE, "--via '%s': %s.%s%s%s", t->via->command, cause,
      length ? " On standard error it said:\n" : "", cut ? "...\n" : "", said + cut);
}

static void await_for(struct connection *program, struct answer *answer, double seconds) {
  program->deadline = seconds_now() + seconds;
  via_await(program, answer);
}

/* What another copy of the program answers if its input ends after the request. */
static struct answer answer_at_end(const struct trial *t, const struct sample *sample) {
  struct connection other = connection_to_command(t->via->command, -1);
  struct answer answer = via_ask_about(&other, sample->function, sample->x);
  other.deadline = seconds_now() + t->timeout + (double)STARTING_SECONDS;
  via_finish(&other, &answer);
  connection_stop(&other, 0);
  return answer;
}

/* The program may be slow, or hang, or wait with its answer unsent or unfinished. */
static void explain_silence(struct trial *t, const struct sample *sample) {
  double start = seconds_now();
  struct answer at_end = answer_at_end(t, sample);
  double taken = seconds_now() - start;
  await_for(&t->program, &t->last,
            at_end.state == ANSWER_AWAITED ? 0 : taken + (double)BRIEF_SECONDS);
  if (t->last.state != ANSWER_AWAITED) return;
  if (at_end.state == ANSWER_SURPLUS) refuse(t, via_surplus_text(&at_end));
  if (at_end.state == ANSWER_WHOLE)
    refuse(t, KEPT("the program answers '%s' only once its input has ended. It must read no more "
                   "than a request has, and flush its output after each answer",
                   t->last.request));
  if (at_end.state == ANSWER_CUT)
    refuse(t, KEPT("the program's answer to '%s' is short: it wrote %zu of %zu bytes",
                   t->last.request, at_end.got, at_end.wanted));
  refuse(t,
         KEPT("the program timed out on '%s': it wrote %zu of %zu bytes in %.0f s. If it is only "
              "slow to start, give a longer --timeout",
              t->last.request, t->last.got, t->last.wanted, taken));
}

static void start(struct trial *t) {
  if (t->messages >= 0) close(t->messages);
  t->messages = scratch_open();
  t->program = connection_to_command(t->via->command, t->messages);
  t->last = (struct answer){.state = ANSWER_WHOLE};
}

/* Returns how the program ended if it did, and then starts it again unless that was the last try.
 */
static const char *try_sample(struct trial *t, const struct sample *sample, bool is_last) {
  t->last = via_ask_about(&t->program, sample->function, sample->x);
  await_for(&t->program, &t->last, BRIEF_SECONDS);
  if (t->last.state == ANSWER_AWAITED) explain_silence(t, sample);
  if (t->last.state == ANSWER_SURPLUS) refuse(t, via_surplus_text(&t->last));
  if (t->last.state == ANSWER_WHOLE) return NULL;
  const char *how = text_keep(status_text(connection_stop(&t->program, ENDING_SECONDS)));
  if (!is_last) start(t);
  return how;
}

/* A program that ends after each answer would be blamed for the next case. */
static void try_check(struct trial *t, const struct check *check) {
  struct sample samples[CASES_TRIED];
  size_t count = find_cases(&check->suite, samples);
  const char *how = NULL;
  for (size_t i = 0; i < count; i++) {
    samples[i].function = &t->via->function[check->form->entry];
    how = try_sample(t, &samples[i], i + 1 == count);
    if (!how) how = try_sample(t, &samples[i], i + 1 == count);
    if (how) continue;
    *APPEND(t->answered, t->count) = samples[i];
    return;
  }
  if (how)
    refuse(t, KEPT("the program %s when it had written %zu of the %zu bytes that '%s' asks for",
                   how, t->last.got, t->last.wanted, t->last.request));
}

static void finish(struct trial *t) {
  t->program.deadline = seconds_now() + (double)ENDING_SECONDS;
  if (t->last.wanted) via_finish(&t->program, &t->last);
  if (t->last.state == ANSWER_SURPLUS) refuse(t, via_surplus_text(&t->last));
  connection_stop(&t->program, 0);
}

/* Makes the same calls under a tracer. False if that does not work. */
static bool trace(const struct trial *t, const char *log) {
  struct connection program = connection_to_command(traced_command(t->via->command, log), -1);
  struct answer answer = {.state = ANSWER_WHOLE};
  for (size_t i = 0; i < t->count && answer.state == ANSWER_WHOLE; i++) {
    answer = via_ask_about(&program, t->answered[i].function, t->answered[i].x);
    await_for(&program, &answer, t->timeout + (double)TRACED_SECONDS);
  }
  connection_stop(&program, ENDING_SECONDS);
  if (interrupted) refuse(t, "");
  return t->count && answer.state == ANSWER_WHOLE;
}

static void identify(const struct trial *t, struct implementation *implementation,
                     struct identified *files) {
  const char *log = KEPT("%s/files-read", work_folder());
  struct words paths = {0};
  implementation->unidentified =
      trace(t, log) ? files_read(log, &paths)
                    : "strace cannot show which files its program reads (on Debian: strace)";
  identity_record_files(implementation, t->via->command, &paths, t->timeout, files);
  words_free(&paths);
}

void via_try(struct via *via, const struct checks *checks, double timeout,
             struct implementation *implementation, struct identified *files) {
  struct trial t = {via, timeout, .messages = -1};
  start(&t);
  FOR_EACH (check, checks->check, checks->count)
    if (check->forms) try_check(&t, check);
  finish(&t);
  if (t.count) {
    via->answered = t.answered->function;
    memcpy(via->x, t.answered->x, sizeof via->x);
  }
  identify(&t, implementation, files);
  close(t.messages);
  free(t.answered);
}
