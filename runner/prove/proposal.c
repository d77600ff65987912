#include "runner/prove/proposal.h"
#include "runner/prove/samples.h"
#include "runner/tally/pins.h"
#include "runner/util/fail.h"

#include <stdlib.h>

struct proposer {
  const struct suite *suite;
  const struct subject *subject;
  enum side side;
  struct claims claims;
  double seconds;
  struct proposal *proposal;
};

struct proposal *proposal_of_refusal(const char *reason) {
  struct proposal *proposal = allocate(1, proposal_size(0));
  FOR_EACH (rule, &proposal->rule[0], RULE_COUNT) PROPOSAL_COPY(rule->reason, reason);
  return proposal;
}

static const char *operands_in(const struct proposer *p, const struct question *question) {
  const struct operation *op = &p->suite->op;
  bits x[3] = {0};
  for (int k = 0; k < op->arity; k++)
    x[k] = value_decode(op->operand[k], model_bits(&question->model, p->claims.operand[k]));
  return operands_text(op, x);
}

/* The first event of the claim's kind that its counterexample brings about. That says nothing of
 * the neighbours if the question has none. */
static char *event_in(const struct claim *claim) {
  const struct translation *t = claim->translation;
  term *conditions = allocate(t->events + 1, sizeof(term));
  for (size_t i = 0; i < t->events; i++) conditions[i] = t->event[i].condition;
  struct model model = model_of(conditions, t->events);
  model_take_variables(&model, &claim->question.model);
  model_evaluate(&model);
  unsigned unasked = ORIGIN_ELEMENT & ~claim->question.happens[0]->origins;
  size_t i = 0;
  while (i < t->events && (t->event[i].kind != claim->kind || conditions[i]->origins & unasked ||
                           !model_holds(&model, conditions[i])))
    i++;
  model_free(&model);
  free(conditions);
  if (i < t->events) return event_text(&t->event[i]);
  return text_format("a solver gave an input that numcert's own evaluation does not bear out");
}

static const char *state_in(const struct claim *claim) {
  return claim->question.happens[0]->origins & ORIGIN_UNKNOWN ? claim->translation->state : NULL;
}

/* Why a claim is not established, or null. */
static char *doubt_about(const struct proposer *p, const struct claim *claim) {
  const struct question *question = &claim->question;
  if (question->follows || question->answer == ANSWER_IMPOSSIBLE) return NULL;
  if (question->answer != ANSWER_POSSIBLE)
    return question->failure ? text_format("%s", question->failure)
                             : text_format("the solvers found no answer in %g s", p->seconds);
  if (claim->is_of_formulas)
    return text_format("the prover has no formula for the answer to the input %s",
                       operands_in(p, question));
  if (claim->is_abstract)
    return text_format("it does not follow from the order that each operation keeps");
  if (state_in(claim)) return text_format("%s", state_in(claim));
  if (!claim->is_of_events)
    return text_format(
        "a solver's counterexample does not fail on the built shim, so the two may differ");
  char *event = event_in(claim);
  if (claim->is_of_reference) return text_format("in the reference, %s", text_keep(event));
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

static void propose_broken_rule(const struct proposer *p, enum rule rule,
                                struct proposed_rule *proposed) {
  const char *doubt = text_keep(first_doubt(p, RULE_COUNT));
  proposed->fails_alike =
      formulas_fail_alike(p->suite, &p->claims, rule, &p->subject->failure[rule].example);
  PROPOSAL_COPY(
      proposed->reason,
      doubt ? doubt
            : "the built shim fails, and the code as the prover reads it does not fail alike");
}

/* No rule holds for every input unless each call is followed to its end, and is defined. */
static void propose_rule(const struct proposer *p, enum rule rule, struct proposed_rule *proposed) {
  if (p->subject->failure[rule].is_known) {
    propose_broken_rule(p, rule, proposed);
    return;
  }
  const enum rule grounds[] = {RULE_COUNT, RULE_UNDEFINED, RULE_CRASH, rule};
  const char *doubt =
      p->claims.stated & BROKE(rule) ? p->claims.caveat : "the prover has no formula for this rule";
  if (!doubt && rule == RULE_STICKY_FLAG) doubt = p->claims.flag_caveat;
  for (size_t i = 0; i < sizeof grounds / sizeof *grounds && !doubt; i++)
    doubt = text_keep(first_doubt(p, grounds[i]));
  for (size_t i = 0; i < p->claims.count && !doubt; i++) {
    const struct claim *claim = p->claims.claim[i];
    if (claim->rule == rule && claim->question.solver) add_solver(proposed, claim->question.solver);
  }
  if (!proposed->solvers) PROPOSAL_COPY(proposed->reason, doubt ? doubt : "it was not asked");
}

/* An input that leads into the unknown is worth running too, so it goes with the crashes. */
static void add_cases(const struct proposer *p) {
  struct proposal *proposal = p->proposal;
  for (size_t i = 0; i < p->claims.count; i++) {
    const struct claim *claim = p->claims.claim[i];
    if (claim->question.answer != ANSWER_POSSIBLE || claim->is_abstract) continue;
    struct proposed_case *proposed = &proposal->proposed[proposal->cases++];
    proposed->rule = claim->is_of_events || claim->is_of_formulas ? RULE_CRASH : claim->rule;
    PROPOSAL_COPY(proposed->operands, operands_in(p, &claim->question));
    PROPOSAL_COPY(proposed->solver, claim->question.solver);
    if (claim->rule != RULE_UNDEFINED || !claim->question.is_borne_out ||
        *proposal->undefined_operands)
      continue;
    PROPOSAL_COPY(proposal->undefined_operands, operands_in(p, &claim->question));
    proposal->is_undefined_in_reference = claim->is_of_reference;
    PROPOSAL_COPY(proposal->undefined_event, text_keep(event_in(claim)));
  }
}

/* Machine code that can go wrong by the operands alone is not what a right source says, even if the
 * solver's input needs neighbours or a length that the confirming run does not give it. */
static const char *contradiction(const struct proposer *p) {
  for (size_t i = 0; i < p->claims.count && p->side == SIDE_MACHINE_CODE; i++) {
    const struct claim *claim = p->claims.claim[i];
    const struct question *question = &claim->question;
    if (question->answer == ANSWER_POSSIBLE && question->is_borne_out && !claim->is_abstract &&
        claim->rule != RULE_COUNT && !(question->happens[0]->origins & ORIGIN_UNKNOWN))
      return KEPT("by its machine code it can go wrong for the input %s", operands_in(p, question));
  }
  return NULL;
}

/* "1-35, 127" */
static const char *lengths_text(const bool lengths[CALL_CASES + 1]) {
  struct text text;
  FILE *out = text_open(&text);
  for (int first = 1, last; first <= CALL_CASES; first = last + 1) {
    last = first;
    if (!lengths[first]) continue;
    while (last < CALL_CASES && lengths[last + 1]) last++;
    put_separator(out, ", ");
    fprintf(out, last > first ? "%d-%d" : "%d", first, last);
  }
  return text_keep(text_close(&text));
}

static void ask_solvers(const struct proposer *p, const struct samples *samples,
                        const struct solvers *solvers, double deadline) {
  struct question **questions = allocate(p->claims.count, sizeof(struct question *));
  for (size_t i = 0; i < p->claims.count; i++) questions[i] = &p->claims.claim[i]->question;
  questions_settle(questions, p->claims.count, samples, solvers, deadline);
  free(questions);
}

struct proposal *proposal_make(const struct front_end *front_end, const struct subject *subject,
                               struct connection *shim, const struct solvers *solvers,
                               double seconds) {
  double deadline = seconds_now() + seconds;
  struct proposer p = {&subject->check->suite,          subject, front_end->side,
                       claims_make(front_end, subject), seconds, NULL};
  if (!p.claims.count) return proposal_of_refusal(p.claims.caveat);
  p.proposal = allocate(1, proposal_size(p.claims.count));
  if (p.side == SIDE_MACHINE_CODE) formulas_digest(&p.claims.formulas, p.proposal->digest);
  p.proposal->is_known =
      subject->known_digest && text_starts(p.proposal->digest, subject->known_digest);
  if (p.proposal->is_known) return p.proposal;
  struct samples samples = samples_of(p.suite, &p.claims);
  const char *misreading = samples_difference(p.suite, &p.claims, &samples, shim);
  ask_solvers(&p, &samples, solvers, deadline);
  /* Formulas that do not cover the code may well differ from it, and the gap is then the cause. */
  const char *gap = misreading ? text_keep(first_doubt(&p, RULE_COUNT)) : NULL;
  if (misreading) p.claims.caveat = gap ? gap : misreading;
  free(samples.input);
  for (enum rule rule = 0; rule < RULE_COUNT; rule++)
    if (proof_rules(p.suite, p.side) & BROKE(rule)) propose_rule(&p, rule, &p.proposal->rule[rule]);
  add_cases(&p);
  p.proposal->is_misread = misreading;
  PROPOSAL_COPY(p.proposal->difference, contradiction(&p));
  PROPOSAL_COPY(p.proposal->lengths, lengths_text(p.claims.formulas.lengths));
  return p.proposal;
}
