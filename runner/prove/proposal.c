#include "runner/prove/proposal.h"
#include "oracle/value.h"
#include "runner/result/proof.h"
#include "runner/util/fail.h"
#include "suites/compact.h"

#include <stdlib.h>

struct proposer {
  const struct suite *suite;
  struct claims claims;
  double seconds;
  json_t *proposal;
};

static json_t *empty_proposal(void) { return json_pack("{s{}s{}}", "rules", "cases"); }

static void set_rule(json_t *proposal, enum rule rule, json_t *status) {
  json_object_set_new(json_object_get(proposal, "rules"), rule_name(rule), status);
}

json_t *proposal_of_refusal(const struct suite *suite, const char *reason) {
  json_t *proposal = empty_proposal();
  for (enum rule rule = 0; rule < RULE_COUNT; rule++)
    if (proof_rules(suite) & BROKE(rule)) set_rule(proposal, rule, proof_rule_undecided(reason));
  return proposal;
}

static json_t *case_of(const struct proposer *p, const struct question *question) {
  struct text text;
  FILE *out = text_open(&text);
  for (int k = 0; k < p->suite->op.arity; k++) {
    char value[VALUE_TEXT_SIZE];
    put_separator(out, " ");
    struct type type = p->suite->op.operand[k];
    bits element = model_bits(&question->model, p->claims.operand[k]);
    fputs(value_text(type, value_decode(type, element), value), out);
  }
  return json_pack("{soss}", "operands", json_take_text(text_close(&text)), "solver",
                   question->solver);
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

static json_t *solvers_of(const struct proposer *p, enum rule rule) {
  json_t *names = json_array();
  for (size_t i = 0; i < p->claims.count; i++) {
    const struct claim *claim = p->claims.claim[i];
    const char *solver = claim->question.solver;
    if (claim->rule == rule && solver && !json_holds_text(names, solver))
      json_array_append_new(names, json_string(solver));
  }
  return names;
}

/* No rule holds for every input unless each call is followed to its end, and is defined. */
static json_t *status_of(const struct proposer *p, enum rule rule) {
  const enum rule grounds[] = {RULE_COUNT, RULE_UNDEFINED, RULE_CRASH, rule};
  if (!(p->claims.stated & BROKE(rule)))
    return proof_rule_undecided("the prover has no formula for this rule");
  char *doubt = p->claims.caveat ? text_format("%s", p->claims.caveat) : NULL;
  for (size_t i = 0; i < sizeof grounds / sizeof *grounds && !doubt; i++)
    doubt = first_doubt(p, grounds[i]);
  json_t *solvers = solvers_of(p, rule);
  json_t *status = doubt || !json_array_size(solvers)
                       ? proof_rule_undecided(doubt ? doubt : "it was not asked")
                       : json_pack("{sssO}", "status", "proved", "solvers", solvers);
  json_decref(solvers);
  free(doubt);
  return status;
}

/* An input that leads into the unknown is worth running too, so it goes with the crashes. */
static void add_cases(const struct proposer *p) {
  json_t *cases = json_object_get(p->proposal, "cases");
  for (size_t i = 0; i < p->claims.count; i++) {
    const struct claim *claim = p->claims.claim[i];
    if (claim->question.answer != ANSWER_POSSIBLE) continue;
    const char *rule = rule_name(claim->event ? RULE_CRASH : claim->rule);
    if (!json_object_get(cases, rule)) json_object_set_new(cases, rule, json_array());
    json_array_append_new(json_object_get(cases, rule), case_of(p, &claim->question));
    if (claim->rule != RULE_UNDEFINED || !claim->question.is_borne_out ||
        json_object_get(p->proposal, "undefined"))
      continue;
    json_t *undefined = case_of(p, &claim->question);
    json_object_set_new(undefined, "text", json_take_text(event_in(claim)));
    json_object_set_new(p->proposal, "undefined", undefined);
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

json_t *proposal_make(struct machine *machine, const struct ir_table *table,
                      const struct subject *subject, const struct solvers *solvers,
                      double seconds) {
  double deadline = seconds_now() + seconds;
  struct proposer p = {&subject->check->suite, claims_make(machine, table, subject), seconds, NULL};
  if (!p.claims.count) return proposal_of_refusal(p.suite, p.claims.caveat);
  struct question **questions = allocate(p.claims.count, sizeof(struct question *));
  for (size_t i = 0; i < p.claims.count; i++) questions[i] = &p.claims.claim[i]->question;
  struct samples samples = samples_of(&p);
  questions_settle(questions, p.claims.count, &samples, solvers, deadline);
  free(samples.input);
  free(questions);
  p.proposal = empty_proposal();
  for (enum rule rule = 0; rule < RULE_COUNT; rule++)
    if (proof_rules(p.suite) & BROKE(rule)) set_rule(p.proposal, rule, status_of(&p, rule));
  add_cases(&p);
  return p.proposal;
}
