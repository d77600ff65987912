#include "runner/prove/proofs.h"
#include "runner/lift/lifter.h"
#include "runner/prove/canary.h"
#include "runner/prove/confirm.h"
#include "runner/util/fail.h"
#include "runner/util/specifications.h"

#include <stdlib.h>

enum { DIGEST_DIGITS = 16 };

void proofs_find_tools(struct proofs *proofs, const struct project *project) {
  struct prover_setup *setup = &proofs->setup;
  proofs->settings = project->settings;
  setup->jobs = project->settings->jobs;
  setup->seconds = project->settings->prove_timeout;
  setup->clang = clang_find(project, LEAST_LLVM, 0);
  setup->solvers = solvers_find(setup->jobs);
  bool has_clang = setup->clang.command.count;
  if (has_clang && setup->solvers.count) return;
  die(EXIT_USAGE,
      "--prove needs Clang %d or later and the solvers z3 and cvc5, and found no %s.\nOn Debian: "
      "apt-get install clang-22 z3 cvc5 valgrind",
      LEAST_LLVM,
      has_clang              ? "solver"
      : setup->solvers.count ? "such Clang"
                             : "such Clang and no solver");
}

/* Only a proof shows that a reference has undefined behaviour. */
static bool needs_proof(const struct outcome *outcome) {
  return outcome->forms.count &&
         (outcome->coverage != COVERAGE_EXHAUSTIVE || outcome->terms.against);
}

/* Goes on to the first Clang with which the prover works, or exits. */
static void find_working_clang(struct prover_setup *setup, const struct project *project,
                               struct words *notes) {
  struct text refusals;
  FILE *out = text_open(&refusals);
  while (setup->clang.command.count) {
    char *reason;
    enum canary canary = canary_try(setup, project->language, &reason);
    if (canary == CANARY_BLAMES_SOLVERS && !interrupted)
      die(EXIT_USAGE, "--prove cannot work, since the solvers fail on a known question: %s",
          reason);
    bool serves = canary == CANARY_LIVES || interrupted;
    if (!serves) put_separator(out, "; ");
    if (!serves) fprintf(out, "%s (%s)", setup->clang.name, reason);
    free(reason);
    if (serves) break;
    int next = setup->clang.place + 1;
    clang_free(&setup->clang);
    setup->clang = clang_find(project, LEAST_LLVM, next);
  }
  char *list = text_close(&refusals);
  if (!setup->clang.command.count)
    die(EXIT_USAGE,
        "--prove cannot work with any Clang that was found: %s.\nOn Debian: apt-get install "
        "clang-22",
        list);
  if (*list)
    words_take(notes,
               text_format("The prover does not work with %s, so it took another Clang.", list));
  free(list);
}

void proofs_prepare(struct proofs *proofs, const struct project *project, const struct plan *plan,
                    struct words *notes) {
  struct prover_setup *setup = &proofs->setup;
  bool is_needed = false;
  for (size_t i = 0; i < plan->checks->count; i++) is_needed |= needs_proof(&plan->outcome[i]);
  if (!is_needed) return;
  if (proofs->sources.count) find_working_clang(setup, project, notes);
  setup->is_bound = project->bindings.count;
  setup->bitcode = bitcode_build(project, &proofs->sources, &setup->clang);
  setup->lifter = lifter_build(&setup->lifter_refusal);
  setup->has_own_environment = plan->checks->has_own_environment;
  if (setup->has_own_environment) setup->bitcode.build.float_refusal = OWN_ENVIRONMENT_REFUSAL;
  if (setup->bitcode.dropped.count)
    words_take(notes, text_format("Clang does not know these flags, so it read the source for the "
                                  "proofs without them: %s",
                                  text_keep(words_join(&setup->bitcode.dropped))));
}

struct proving {
  const struct proofs *proofs;
  const struct run *run;
  enum side side;
  size_t total, done;
  struct subject *subject;
};

static bool is_of_this_source(const struct prover_setup *setup, const struct side_proof *source) {
  return source->digest && text_starts(setup->bitcode.sum, source->digest);
}

/* A checkpoint's proof of a side stands if more time would not be spent on it now. */
static bool still_stands(const struct prover_setup *setup, const struct proof *proof,
                         enum side side) {
  const struct side_proof *own = &proof->side[side];
  if (side == SIDE_MACHINE_CODE && !own->machine) return false;
  return own->timeout >= setup->seconds || (own->timeout > 0 && own->status != PROOF_UNDECIDED);
}

static void try_known_cases(const struct proving *p, size_t check) {
  const struct outcome *outcome = &p->run->setup.plan->outcome[check];
  for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
    const char *operands =
        map_get(&p->proofs->known, KEPT("%s %s", outcome->name, rule_name(rule)));
    if (operands) confirm_case(&p->run->setup, p->proofs->settings, check, operands, BROKE(rule));
  }
}

/* The checks of this shard that need a proof, with nothing left of one that no longer stands. */
static struct list choose_outcomes(const struct proving *p) {
  const struct plan *plan = p->run->setup.plan;
  struct list chosen = {0};
  for (size_t i = 0, number = 0; i < plan->checks->count; i++) {
    struct outcome *outcome = &plan->outcome[i];
    if (!needs_proof(outcome) || number++ % p->run->shards != p->run->shard) continue;
    list_add(&chosen, outcome);
    if (is_of_this_source(&p->proofs->setup, &outcome->proof.side[SIDE_SOURCE]) &&
        still_stands(&p->proofs->setup, &outcome->proof, SIDE_SOURCE))
      continue;
    outcome_drop_proof(outcome);
    try_known_cases(p, i);
  }
  return chosen;
}

static struct subject subject_of(const struct proving *p, const struct outcome *outcome) {
  const struct plan *plan = p->run->setup.plan;
  const struct words *cases = &p->proofs->settings->cases;
  struct subject subject = {&plan->checks->check[outcome - plan->outcome], .cases = cases};
  if (!cases->count) subject.wanted = outcome->suite.required & ~rules_refuted(outcome);
  for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
    const struct example *example = refuting_example(outcome, rule);
    subject.failure[rule].is_known = example;
    if (example) subject.failure[rule].example = *example;
  }
  return subject;
}

static struct rule_proof rule_proof_of(const struct proposed_rule *proposed) {
  if (proposed->fails_alike) return (struct rule_proof){.status = PROOF_REFUTED};
  struct rule_proof rule = {proposed->solvers ? PROOF_PROVED : PROOF_UNDECIDED,
                            .solvers = proposed->solvers};
  for (size_t i = 0; i < proposed->solvers; i++) rule.solver[i] = text_kept(proposed->solver[i]);
  if (!proposed->solvers) rule.reason = text_kept(proposed->reason);
  return rule;
}

/* Tries each rule's cases until one breaks it. A case may break other rules too. */
static void confirm_cases(const struct proving *p, size_t check, const struct proposal *proposal) {
  struct outcome *outcome = &p->run->setup.plan->outcome[check];
  for (enum rule rule = 0; rule < RULE_COUNT; rule++)
    FOR_EACH (proposed, &proposal->proposed[0], proposal->cases) {
      rule_set open = outcome->suite.required & ~rules_refuted(outcome);
      if (proposed->rule != rule || rules_refuted(outcome) & BROKE(rule)) continue;
      confirm_case(&p->run->setup, p->proofs->settings, check, proposed->operands, open);
      for (enum rule broken = 0; broken < RULE_COUNT; broken++)
        if (open & rules_refuted(outcome) & BROKE(broken))
          outcome->proof.side[p->side].rule[broken] =
              (struct rule_proof){PROOF_REFUTED, .solvers = broken == rule && *proposed->solver,
                                  .solver = {text_kept(proposed->solver)}};
    }
}

static const char *text_or_null(const char *text) { return *text ? text_kept(text) : NULL; }

static struct side_proof side_proof_of(const struct proving *p, const struct suite *suite,
                                       const struct proposal *proposal) {
  const struct prover_setup *setup = &p->proofs->setup;
  const struct bitcode *bitcode = &setup->bitcode;
  struct side_proof side = {PROOF_UNDECIDED, .difference = text_or_null(proposal->difference),
                            .machine = text_or_null(proposal->machine),
                            .lengths = text_or_null(proposal->lengths), .timeout = setup->seconds};
  for (enum rule rule = 0; rule < RULE_COUNT; rule++)
    if (proof_rules(suite, p->side) & BROKE(rule))
      side.rule[rule] = rule_proof_of(&proposal->rule[rule]);
  if (*proposal->digest) side.digest = KEPT("%.*s", DIGEST_DIGITS, proposal->digest);
  if (p->side != SIDE_SOURCE) return side;
  side.digest = KEPT("%.*s", DIGEST_DIGITS, bitcode->sum);
  if (bitcode->other_reading) side.difference = bitcode->other_reading;
  if (!side.difference) side.difference = bitcode->other_code;
  return side;
}

/* Code that was never built is never accused. */
static bool may_be_accused(const struct prover_setup *setup, const struct proposal *proposal) {
  return !setup->bitcode.other_reading && !*proposal->difference && !proposal->is_misread;
}

static void take_proposal(const struct proving *p, size_t check, const struct proposal *proposal) {
  const struct prover_setup *setup = &p->proofs->setup;
  struct outcome *outcome = &p->run->setup.plan->outcome[check];
  struct proof *proof = &outcome->proof;
  bool is_undefined = *proposal->undefined_operands && may_be_accused(setup, proposal);
  if (is_undefined && proposal->is_undefined_in_reference)
    die(EXIT_USAGE, "%s",
        reference_refusal(&outcome->suite,
                          KEPT("has undefined behaviour (%s)", proposal->undefined_event),
                          proposal->undefined_operands));
  if (is_undefined)
    confirm_undefined(outcome, proposal->undefined_operands, proposal->undefined_event);
  if (p->proofs->settings->cases.count) return;
  proof->status = PROOF_UNDECIDED;
  proof->read_by = text_kept(setup->clang.name);
  proof->timeout = setup->seconds;
  proof->side[p->side] = side_proof_of(p, &outcome->suite, proposal);
  confirm_cases(p, check, proposal);
  if (interrupted) outcome_drop_proof(outcome);
}

static void listen(size_t subject, const struct proposal *proposal, void *context) {
  struct proving *p = context;
  if (proposal && !proposal->is_known)
    take_proposal(p, (size_t)(p->subject[subject].check - p->run->setup.plan->checks->check),
                  proposal);
  p->done += proposal != NULL;
  if (p->proofs->on_progress) p->proofs->on_progress(p->done, p->total, p->proofs->context);
}

/* The shim's files are the same as for a checkpoint's proof, or that would have been refused. But a
 * library may choose other code on another processor, so the machine code is read again. */
static void prove_side(struct proving *p, const struct list *outcomes) {
  size_t count = 0;
  p->subject = allocate(outcomes->count + 1, sizeof *p->subject);
  for (size_t i = 0; i < outcomes->count; i++) {
    const struct outcome *outcome = outcomes->item[i];
    const char *digest = outcome->proof.side[p->side].digest;
    bool stands = still_stands(&p->proofs->setup, &outcome->proof, p->side);
    if (stands && (p->side == SIDE_SOURCE || !digest)) continue;
    p->subject[count] = subject_of(p, outcome);
    p->subject[count++].known_digest = stands ? digest : NULL;
  }
  p->total -= outcomes->count - count;
  if (count) prover_run(&p->proofs->setup, p->side, p->subject, count, listen, p);
  free(p->subject);
}

/* Given inputs are run anyway, so all that a proof can add is undefined behaviour in the source. */
bool proofs_run(struct proofs *proofs, const struct run *run) {
  struct proving p = {.proofs = proofs, .run = run};
  struct list outcomes = choose_outcomes(&p);
  enum side sides = proofs->settings->cases.count ? SIDE_SOURCE + 1 : SIDES;
  proofs->setup.shim = run->setup.file;
  p.total = sides * outcomes.count;
  for (p.side = 0; p.side < sides && !interrupted; p.side++) prove_side(&p, &outcomes);
  list_free(&outcomes);
  return !interrupted;
}

void proofs_free(struct proofs *proofs) {
  map_free(&proofs->known, NULL);
  program_sources_free(&proofs->sources);
  clang_free(&proofs->setup.clang);
  bitcode_free(&proofs->setup.bitcode);
}
