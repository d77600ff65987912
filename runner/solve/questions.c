#include "runner/solve/questions.h"
#include "formula/linear.h"
#include "formula/smtlib.h"
#include "formula/stand_ins.h"
#include "runner/solve/factors.h"
#include "runner/solve/trust.h"
#include "runner/util/fail.h"
#include "runner/util/text.h"

#include <math.h>
#include <stdlib.h>

/* Each round of turns is this much longer than the one before. */
static const double first_turn_seconds = 0.25, turn_growth = 1.5, pinned_seconds = 1,
                    guided_seconds = 4;
/* The other questions of a topic get this long after one is answered, or as long as that one took.
 */
static const double least_afterthought_seconds = 3;
/* In the order of their turns. A formula is asked in integers early if it scales by constants, and
 * otherwise late. */
enum formulation { SCALED_INTEGERS, STAND_INS, STAND_INS_IN_HALVES, BITS, INTEGERS, FORMULATIONS };
enum { MOST_ATTEMPTS = MOST_WORDINGS * FORMULATIONS * MOST_SOLVERS, MOST_PINNINGS = 3 };

/* One solver on one formulation of a question. */
struct attempt {
  int solver;
  term real;             /* the assumptions and what happens */
  struct loosened loose; /* its formula is null if the real one is asked */
  term excluded;         /* products that gave no counterexample; with any, it can prove nothing */
  int spurious_models;
  bool is_in_integers, is_over;
  struct query query;
};

struct inquiry {
  struct question *question;
  double deadline;
  int rounds, attempts;
  struct attempt attempt[MOST_ATTEMPTS];
};

struct search {
  const struct samples *samples;
  const struct solvers *solvers;
  double start, deadline;
  size_t inquiries, satisfied;
  struct inquiry *inquiry;
  struct satisfied {
    term formula;
    int solver;
  } * satisfiable; /* assumptions that a solver has shown to be possible */
};

static double time_left(const struct search *s, double wanted) {
  return fmin(wanted, s->deadline - seconds_now());
}

static void add_attempts(struct inquiry *inquiry, int solver, enum formulation formulation) {
  const struct question *q = inquiry->question;
  for (int wording = 0; wording < MOST_WORDINGS && q->happens[wording]; wording++) {
    struct attempt attempt = {.solver = solver,
                              .real = term_and(q->assumptions, q->happens[wording])};
    bool applies = true;
    if (formulation == STAND_INS || formulation == STAND_INS_IN_HALVES) {
      attempt.loose = formula_loosen(attempt.real, formulation == STAND_INS_IN_HALVES);
      applies = attempt.loose.formula;
    } else if (formulation != BITS) {
      attempt.is_in_integers = true;
      applies = formula_linearity(attempt.real) ==
                (formulation == INTEGERS ? LINEAR_SUMS : LINEAR_SCALED);
    }
    if (applies) inquiry->attempt[inquiry->attempts++] = attempt;
  }
}

static term asked_formula(const struct attempt *a) {
  if (!a->loose.formula) return a->real;
  term loose = term_and(a->loose.formula, a->loose.facts);
  return a->excluded ? term_and(loose, term_not(a->excluded)) : loose;
}

/* Asks one thing from start to end, and reads the model if there is one. */
static enum answer ask_briefly(const struct search *s, int solver, term formula, double seconds,
                               struct model *model) {
  struct query query = query_start(s->solvers, solver, formula);
  enum answer answer = query_wait(&query, time_left(s, seconds));
  if (answer == ANSWER_POSSIBLE) smtlib_read_model(query.text, model);
  query_end(&query);
  model_evaluate(model);
  return answer;
}

/* From assumptions that contradict each other, anything follows. */
static bool is_satisfiable(struct search *s, int solver, term formula) {
  for (size_t i = 0; i < s->satisfied; i++)
    if (s->satisfiable[i].formula == formula && s->satisfiable[i].solver == solver) return true;
  struct model model = model_of(&formula, 1);
  bool holds = ask_briefly(s, solver, formula, INFINITY, &model) == ANSWER_POSSIBLE &&
               model_holds(&model, formula);
  model_free(&model);
  if (!holds) return false;
  s->satisfiable = reallocate(s->satisfiable, s->satisfied + 1, sizeof *s->satisfiable);
  s->satisfiable[s->satisfied++] = (struct satisfied){formula, solver};
  return true;
}

static void give_up(const struct search *s, struct question *q, struct attempt *a,
                    const char *why) {
  a->is_over = true;
  if (why && !q->failure && time_left(s, INFINITY) > 0)
    q->failure = text_format("%s %s", s->solvers->solver[a->solver].name, why);
}

static void settle(const struct search *s, struct question *q, const struct attempt *a,
                   enum answer answer) {
  q->answer = answer;
  q->solver = s->solvers->solver[a->solver].name;
}

/* The time that a solver's trials take is not the search's. */
static char *distrust(struct search *s, const struct attempt *a) {
  double start = seconds_now();
  char *why = solver_distrust(s->solvers, a->solver, asked_formula(a));
  double spent = seconds_now() - start;
  s->start += spent;
  s->deadline += spent;
  for (size_t i = 0; i < s->inquiries; i++) s->inquiry[i].deadline += spent;
  return why;
}

static void take_impossible(struct search *s, struct question *q, struct attempt *a) {
  if (a->excluded) {
    give_up(s, q, a, NULL);
    return;
  }
  char *why = distrust(s, a);
  if (why) {
    give_up(s, q, a, why);
    free(why);
    return;
  }
  term premises = a->loose.formula ? term_and(q->assumptions, a->loose.facts) : q->assumptions;
  if (is_satisfiable(s, a->solver, premises))
    settle(s, q, a, ANSWER_IMPOSSIBLE);
  else
    give_up(s, q, a, "did not show that any input meets the assumptions");
}

/* With one operand fixed, the real products are easy. */
static bool pin_an_operand(const struct search *s, const struct attempt *a,
                           const struct model *loose, struct model *real) {
  for (size_t i = 0; i < real->walk.count; i++) {
    term operand = real->walk.term[i];
    if (operand->kind != TERM_VARIABLE || operand->origins != ORIGIN_OPERAND) continue;
    term value = term_of_integer(operand->width, model_value(loose, operand));
    term pinned =
        term_and(term_substitute(a->real, &operand, &value, 1), term_equal(operand, value));
    if (ask_briefly(s, a->solver, pinned, pinned_seconds, real) == ANSWER_POSSIBLE &&
        model_holds(real, a->real))
      return true;
  }
  return false;
}

/* Looks for real operands near a model of a loosened formula, and otherwise excludes its product.
 */
static bool repair(const struct search *s, struct attempt *a, struct model *real) {
  INTEGER(wanted);
  const struct loose_product *product = &a->loose.product;
  term roots[2] = {asked_formula(a), product->value};
  struct model loose = model_of(roots, product->value ? 2 : 1);
  smtlib_read_model(a->query.text, &loose);
  model_evaluate(&loose);
  bool found = false;
  if (product->value) {
    term value = term_of_integer(product->value->width, model_value(&loose, product->value));
    term magnitude = term_magnitude(value), is_chosen = term_equal(product->value, value);
    mpz_mul_si(wanted, magnitude->value, term_is_zero(term_sign(value)) ? 1 : -1);
    found = find_factors(product, wanted, real, a->real);
    a->excluded = a->excluded ? term_or(a->excluded, is_chosen) : is_chosen;
  }
  if (!found && a->spurious_models++ < MOST_PINNINGS) found = pin_an_operand(s, a, &loose, real);
  a->is_over = !product->value;
  model_free(&loose);
  return found;
}

static void take_possible(const struct search *s, struct question *q, struct attempt *a) {
  struct model model = model_of(&a->real, 1);
  smtlib_read_model(a->query.text, &model);
  model_evaluate(&model);
  bool is_borne_out = model_holds(&model, a->real) || (a->loose.formula && repair(s, a, &model));
  if (a->loose.formula && !is_borne_out) {
    model_free(&model);
    return;
  }
  q->model = model;
  q->is_borne_out = is_borne_out;
  settle(s, q, a, ANSWER_POSSIBLE);
}

static void take_turn(struct search *s, struct question *q, struct attempt *a, double seconds) {
  double end = seconds_now() + time_left(s, seconds);
  while (!a->is_over && q->answer == ANSWER_PENDING && seconds_now() < end) {
    term formula = asked_formula(a);
    if (term_is_zero(formula)) {
      take_impossible(s, q, a);
      return;
    }
    if (!a->query.pid)
      a->query =
          (a->is_in_integers ? query_start_linear : query_start)(s->solvers, a->solver, formula);
    enum answer answer = query_wait(&a->query, end - seconds_now());
    if (answer == ANSWER_PENDING) return;
    if (answer == ANSWER_IMPOSSIBLE) take_impossible(s, q, a);
    if (answer == ANSWER_POSSIBLE) take_possible(s, q, a);
    if (answer == ANSWER_NONE) give_up(s, q, a, a->query.text);
    query_end(&a->query);
  }
}

/* Solvers that wait for their turn keep their memory. Past the limit, the largest has to go. */
static void limit_memory(const struct search *s) {
  uint64_t total = 0, most = 0;
  struct attempt *largest = NULL;
  struct question *question = NULL;
  for (struct inquiry *inquiry = s->inquiry; inquiry < s->inquiry + s->inquiries; inquiry++)
    for (struct attempt *a = inquiry->attempt; a < inquiry->attempt + inquiry->attempts; a++) {
      uint64_t bytes = query_memory(&a->query);
      total += bytes;
      if (bytes <= most) continue;
      most = bytes;
      largest = a;
      question = inquiry->question;
    }
  if (total <= s->solvers->memory || !largest) return;
  query_end(&largest->query);
  give_up(s, question, largest, "ran out of memory");
}

static void end_queries(struct inquiry *inquiry) {
  for (int i = 0; i < inquiry->attempts; i++) query_end(&inquiry->attempt[i].query);
}

static bool is_open(const struct question *q) {
  return q->answer == ANSWER_PENDING && (!q->follows || q->follows->answer == ANSWER_POSSIBLE);
}

static void hurry_topic(const struct search *s, int topic) {
  double now = seconds_now(), deadline = now + fmax(least_afterthought_seconds, now - s->start);
  for (struct inquiry *inquiry = s->inquiry; inquiry < s->inquiry + s->inquiries; inquiry++)
    if (inquiry->question->topic == topic) inquiry->deadline = fmin(inquiry->deadline, deadline);
}

static void try_guided(const struct search *s, struct question *q) {
  term goal = term_and(q->assumptions, q->happens[0]);
  struct model model = model_of(&goal, 1);
  if (!search_guided(s->samples, s->solvers, goal, &model,
                     seconds_now() + time_left(s, guided_seconds))) {
    model_free(&model);
    return;
  }
  q->model = model;
  q->is_borne_out = true;
  q->answer = ANSWER_POSSIBLE;
  q->solver = s->solvers->solver[0].name;
}

/* Most questions are settled in their first round, so the guided search waits for the second. */
static void pursue(struct search *s, struct inquiry *inquiry, double seconds) {
  struct question *q = inquiry->question;
  if (++inquiry->rounds == 2) try_guided(s, q);
  if (!inquiry->attempts)
    for (enum formulation formulation = 0; formulation < FORMULATIONS; formulation++)
      for (int solver = 0; solver < s->solvers->count; solver++)
        add_attempts(inquiry, solver, formulation);
  bool has_hope = false;
  for (int i = 0; i < inquiry->attempts && is_open(q); i++) {
    take_turn(s, q, &inquiry->attempt[i], seconds);
    if (inquiry->attempt[i].query.pid) limit_memory(s);
    has_hope |= !inquiry->attempt[i].is_over;
  }
  if (is_open(q) && (!has_hope || seconds_now() > inquiry->deadline)) q->answer = ANSWER_NONE;
  if (q->answer == ANSWER_POSSIBLE) hurry_topic(s, q->topic);
  if (!is_open(q)) end_queries(inquiry);
}

void questions_settle(struct question *const *questions, size_t count,
                      const struct samples *samples, const struct solvers *solvers,
                      double deadline) {
  struct search s = {
      samples, solvers, seconds_now(), deadline, count, 0, allocate(count + 1, sizeof *s.inquiry),
      NULL};
  for (size_t i = 0; i < count; i++)
    s.inquiry[i] = (struct inquiry){.question = questions[i], .deadline = INFINITY};
  double seconds = first_turn_seconds;
  for (bool goes_on = true; goes_on && time_left(&s, INFINITY) > 0; seconds *= turn_growth) {
    for (size_t i = 0; i < count; i++)
      if (is_open(questions[i]) && time_left(&s, INFINITY) > 0) pursue(&s, &s.inquiry[i], seconds);
    goes_on = false;
    for (size_t i = 0; i < count; i++) goes_on |= is_open(questions[i]);
  }
  for (size_t i = 0; i < count; i++) {
    end_queries(&s.inquiry[i]);
    if (!is_open(questions[i])) continue;
    questions[i]->answer = ANSWER_NONE;
    free(questions[i]->failure);
    questions[i]->failure = NULL;
  }
  free(s.satisfiable);
  free(s.inquiry);
}
