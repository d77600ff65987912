#include "runner/prove/proposal.h"
#include "runner/result/proof.h"
#include "runner/tally/pins.h"
#include "runner/util/fail.h"
#include "suites/compact.h"

#include <stdlib.h>

struct proposer {
  const struct suite *suite;
  struct claims claims;
  double seconds;
  struct proposal *proposal;
};

#define COPY(buffer, text) snprintf(buffer, sizeof(buffer), "%s", text)

struct proposal *proposal_of_refusal(const char *reason) {
  struct proposal *proposal = allocate(1, proposal_size(0));
  FOR_EACH (rule, &proposal->rule[0], RULE_COUNT) COPY(rule->reason, reason);
  return proposal;
}

static const char *operands_in(const struct proposer *p, const struct question *question) {
  const struct operation *op = &p->suite->op;
  bits x[3] = {0};
  for (int k = 0; k < op->arity; k++)
    x[k] = value_decode(op->operand[k], model_bits(&question->model, p->claims.operand[k]));
  return operands_text(op, x);
}

/* The first event of the claim's kind that its counterexample brings about. */
static char *event_in(const struct claim *claim) {
  term *conditions = allocate(claim->events + 1, sizeof(term));
  for (size_t i = 0; i < claim->events; i++) conditions[i] = claim->event[i].condition;
  struct model model = model_of(conditions, claim->events);
  model_take_variables(&model, &claim->question.model);
  model_evaluate(&model);
  size_t i = 0;
  while (i < claim->events &&
         (claim->event[i].kind != claim->kind || !model_holds(&model, conditions[i])))
    i++;
  model_free(&model);
  free(conditions);
  if (i < claim->events) return event_text(&claim->event[i]);
  return text_format("a solver gave an input that numcert's own evaluation does not bear out");
}

/* Why a claim is not established, or null. */
static char *doubt_about(const struct proposer *p, const struct claim *claim) {
  const struct question *question = &claim->question;
  if (question->follows || question->answer == ANSWER_IMPOSSIBLE) return NULL;
  if (question->answer != ANSWER_POSSIBLE)
    return question->failure ? text_format("%s", question->failure)
                             : text_format("the solvers found no answer in %g s", p->seconds);
  if (!claim->event)
    return text_format(
        "a solver's counterexample does not fail on the built shim, so the two may differ");
  char *event = event_in(claim);
  if (claim->kind != EVENT_UNDEFINED || !question->is_borne_out) return event;
  char *text = text_format("its behaviour is undefined for some inputs: %s", event);
  free(event);
  return text;
}

/* A counterexample tells more than a question that was left open for its sake. */
static char *first_doubt(const struct proposer *p, enum rule rule) {
  char *doubt = NULL;
  for (int takes_any = 0; takes_any < 2; takes_any++)
    for (size_t i = 0; i < p->claims.count && !doubt; i++) {
      const struct claim *claim = p->claims.claim[i];
      if (claim->rule == rule && (takes_any || claim->question.answer == ANSWER_POSSIBLE))
        doubt = doubt_about(p, claim);
    }
  return doubt;
}

static void add_solver(struct proposed_rule *rule, const char *solver) {
  for (size_t i = 0; i < rule->solvers; i++)
    if (text_equal(rule->solver[i], solver)) return;
  if (rule->solvers < MOST_SOLVERS)
    snprintf(rule->solver[rule->solvers++], SOLVER_NAME_SIZE, "%s", solver);
}

/* No rule holds for every input unless each call is followed to its end, and is defined. */
static void propose_rule(const struct proposer *p, enum rule rule, struct proposed_rule *proposed) {
  const enum rule grounds[] = {RULE_COUNT, RULE_UNDEFINED, RULE_CRASH, rule};
  const char *doubt =
      p->claims.stated & BROKE(rule) ? p->claims.caveat : "the prover has no formula for this rule";
  for (size_t i = 0; i < sizeof grounds / sizeof *grounds && !doubt; i++)
    doubt = text_keep(first_doubt(p, grounds[i]));
  for (size_t i = 0; i < p->claims.count && !doubt; i++) {
    const struct claim *claim = p->claims.claim[i];
    if (claim->rule == rule && claim->question.solver) add_solver(proposed, claim->question.solver);
  }
  if (!proposed->solvers) COPY(proposed->reason, doubt ? doubt : "it was not asked");
}

/* An input that leads into the unknown is worth running too, so it goes with the crashes. */
static void add_cases(const struct proposer *p) {
  struct proposal *proposal = p->proposal;
  for (size_t i = 0; i < p->claims.count; i++) {
    const struct claim *claim = p->claims.claim[i];
    if (claim->question.answer != ANSWER_POSSIBLE) continue;
    struct proposed_case *proposed = &proposal->proposed[proposal->cases++];
    proposed->rule = claim->event ? RULE_CRASH : claim->rule;
    COPY(proposed->operands, operands_in(p, &claim->question));
    COPY(proposed->solver, or_empty(claim->question.solver));
    if (claim->rule != RULE_UNDEFINED || !claim->question.is_borne_out ||
        *proposal->undefined_operands)
      continue;
    COPY(proposal->undefined_operands, operands_in(p, &claim->question));
    COPY(proposal->undefined_event, text_keep(event_in(claim)));
  }
}

static struct samples samples_of(const struct proposer *p) {
  enum { EACH_FAMILY = 300 };
  static struct parts parts;
  struct samples samples = {.arity = p->suite->op.arity};
  memcpy(samples.operand, p->claims.operand, sizeof samples.operand);
  parts_build(p->suite, &(struct case_settings){.compact = true, .seed = 1, .count = EACH_FAMILY},
              &parts);
  for (const struct part *part = parts.part; part < parts.part + parts.count; part++) {
    samples.input =
        reallocate(samples.input, samples.count + (size_t)part->count + 1, sizeof *samples.input);
    for (uint64_t i = 0; i < part->count; i++) {
      bits *x = memset(samples.input[samples.count++], 0, sizeof *samples.input);
      part_case(&p->suite->op, part, i, x);
      for (int k = 0; k < samples.arity; k++) x[k] = value_encode(p->suite->op.operand[k], x[k]);
    }
  }
  return samples;
}

struct proposal *proposal_make(struct machine *machine, const struct ir_table *table,
                               const struct subject *subject, const struct solvers *solvers,
                               double seconds) {
  double deadline = seconds_now() + seconds;
  struct proposer p = {&subject->check->suite, claims_make(machine, table, subject), seconds, NULL};
  if (!p.claims.count) return proposal_of_refusal(p.claims.caveat);
  struct question **questions = allocate(p.claims.count, sizeof(struct question *));
  for (size_t i = 0; i < p.claims.count; i++) questions[i] = &p.claims.claim[i]->question;
  struct samples samples = samples_of(&p);
  questions_settle(questions, p.claims.count, &samples, solvers, deadline);
  free(samples.input);
  free(questions);
  p.proposal = allocate(1, proposal_size(p.claims.count));
  for (enum rule rule = 0; rule < RULE_COUNT; rule++)
    if (proof_rules(p.suite) & BROKE(rule)) propose_rule(&p, rule, &p.proposal->rule[rule]);
  add_cases(&p);
  return p.proposal;
}
