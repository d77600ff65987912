#include "runner/prove/proofs.h"
#include "runner/prove/canary.h"
#include "runner/prove/confirm.h"
#include "runner/util/fail.h"

#include <stdlib.h>

enum { SOURCE_DIGITS = 16 };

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
      "apt-get install clang-22 z3 cvc5",
      LEAST_LLVM,
      has_clang              ? "solver"
      : setup->solvers.count ? "such Clang"
                             : "such Clang and no solver");
}

static bool needs_proof(const struct outcome *outcome) {
  return outcome->forms.count && outcome->coverage != COVERAGE_EXHAUSTIVE;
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
  if (bitcode_is_possible(project)) find_working_clang(setup, project, notes);
  setup->is_bound = project->bindings.count;
  setup->bitcode = bitcode_build(project, &setup->clang);
  if (plan->checks->has_own_environment)
    setup->bitcode.build.float_refusal =
        "it sets a floating-point environment of its own, which the IR does not describe";
  if (setup->bitcode.dropped.count)
    words_take(notes, text_format("Clang does not know these flags, so it read the source for the "
                                  "proofs without them: %s",
                                  text_keep(words_join(&setup->bitcode.dropped))));
}

struct proving {
  const struct proofs *proofs;
  const struct run *run;
  size_t count, done;
  struct subject *subject;
};

/* A checkpoint's proof stands if it is of this source, and more time would not be spent on it now.
 */
static bool still_stands(const struct prover_setup *setup, const struct proof *proof) {
  return *or_empty(proof->source) && text_starts(setup->bitcode.sum, proof->source) &&
         (proof->timeout >= setup->seconds || proof->status != PROOF_UNDECIDED);
}

static void try_known_cases(const struct proving *p, size_t check) {
  const struct outcome *outcome = &p->run->setup.plan->outcome[check];
  for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
    const char *operands =
        map_get(&p->proofs->known, KEPT("%s %s", outcome->name, rule_name(rule)));
    if (operands) confirm_case(&p->run->setup, p->proofs->settings, check, operands, BROKE(rule));
  }
}

static void choose_subjects(struct proving *p) {
  const struct plan *plan = p->run->setup.plan;
  const struct words *cases = &p->proofs->settings->cases;
  p->subject = allocate(plan->checks->count + 1, sizeof *p->subject);
  for (size_t i = 0, number = 0; i < plan->checks->count; i++) {
    struct outcome *outcome = &plan->outcome[i];
    if (!needs_proof(outcome) || number++ % p->run->shards != p->run->shard ||
        still_stands(&p->proofs->setup, &outcome->proof))
      continue;
    outcome_drop_proof(outcome);
    try_known_cases(p, i);
    rule_set wanted = cases->count ? 0 : outcome->suite.required & ~rules_refuted(outcome);
    p->subject[p->count++] = (struct subject){&plan->checks->check[i], wanted, cases};
  }
}

static struct rule_proof rule_proof_of(const struct proposed_rule *proposed) {
  struct rule_proof rule = {proposed->solvers ? PROOF_PROVED : PROOF_UNDECIDED,
                            .solvers = proposed->solvers};
  for (size_t i = 0; i < proposed->solvers; i++) rule.solver[i] = text_kept(proposed->solver[i]);
  if (!proposed->solvers) rule.reason = text_kept(proposed->reason);
  return rule;
}

/* Tries a rule's cases until one breaks it. A case may break other rules too. */
static void confirm_cases(const struct proving *p, size_t check, const struct proposal *proposal,
                          enum rule rule) {
  struct outcome *outcome = &p->run->setup.plan->outcome[check];
  FOR_EACH (proposed, &proposal->proposed[0], proposal->cases) {
    if (proposed->rule != rule || rules_refuted(outcome) & BROKE(rule)) continue;
    confirm_case(&p->run->setup, p->proofs->settings, check, proposed->operands,
                 outcome->suite.required & ~rules_refuted(outcome));
    if (rules_refuted(outcome) & BROKE(rule))
      outcome->proof.rule[rule] =
          (struct rule_proof){PROOF_REFUTED, .solvers = *proposed->solver != 0,
                              .solver = {text_kept(proposed->solver)}};
  }
}

static void take_proposal(const struct proving *p, size_t check, const struct proposal *proposal) {
  const struct prover_setup *setup = &p->proofs->setup;
  struct outcome *outcome = &p->run->setup.plan->outcome[check];
  if (*proposal->undefined_operands)
    confirm_undefined(outcome, proposal->undefined_operands, proposal->undefined_event);
  if (p->proofs->settings->cases.count) return;
  outcome->proof = (struct proof){PROOF_UNDECIDED, .read_by = text_kept(setup->clang.name),
                                  .source = KEPT("%.*s", SOURCE_DIGITS, setup->bitcode.sum),
                                  .timeout = setup->seconds};
  for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
    if (proof_rules(&outcome->suite) & BROKE(rule))
      outcome->proof.rule[rule] = rule_proof_of(&proposal->rule[rule]);
    confirm_cases(p, check, proposal, rule);
  }
  if (interrupted) outcome_drop_proof(outcome);
}

static void listen(size_t subject, const struct proposal *proposal, void *context) {
  struct proving *p = context;
  if (proposal)
    take_proposal(p, (size_t)(p->subject[subject].check - p->run->setup.plan->checks->check),
                  proposal);
  p->done += proposal != NULL;
  if (p->proofs->on_progress) p->proofs->on_progress(p->done, p->count, p->proofs->context);
}

bool proofs_run(const struct proofs *proofs, const struct run *run) {
  struct proving p = {.proofs = proofs, .run = run};
  choose_subjects(&p);
  if (p.count) prover_run(&proofs->setup, p.subject, p.count, listen, &p);
  free(p.subject);
  return !interrupted;
}

void proofs_free(struct proofs *proofs) {
  map_free(&proofs->known, NULL);
  clang_free(&proofs->setup.clang);
  bitcode_free(&proofs->setup.bitcode);
}
