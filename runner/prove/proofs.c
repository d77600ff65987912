#include "runner/prove/proofs.h"
#include "runner/prove/canary.h"
#include "runner/prove/confirm.h"
#include "runner/result/document.h"
#include "runner/result/proof.h"

#include <stdlib.h>

enum { SOURCE_DIGITS = 16 };

void proofs_find_tools(struct proofs *proofs, const struct project *project) {
  struct prover_setup *setup = &proofs->setup;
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
                               json_t *document) {
  static struct text refusals; /* still reachable when an error exits */
  FILE *out = text_open(&refusals);
  while (setup->clang.command.count) {
    static char *reason;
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
  char *note = text_format("The prover does not work with %s, so it took another Clang.", list);
  if (*list) document_note(document, note);
  free(note);
  free(list);
}

void proofs_prepare(struct proofs *proofs, const struct project *project, const struct plan *plan,
                    json_t *document) {
  struct prover_setup *setup = &proofs->setup;
  bool is_needed = false;
  for (size_t i = 0; i < plan->checks->count; i++) is_needed |= needs_proof(&plan->outcome[i]);
  proofs->run = json_object_get(document, "run");
  if (!is_needed) return;
  if (bitcode_is_possible(project)) find_working_clang(setup, project, document);
  setup->is_bound = project->bindings;
  setup->bitcode = bitcode_build(project, &setup->clang);
  if (plan->checks->has_own_environment)
    setup->bitcode.build.float_refusal =
        "it sets a floating-point environment of its own, which the IR does not describe";
  if (!setup->bitcode.dropped.count) return;
  char *flags = words_join(&setup->bitcode.dropped);
  char *note = text_format(
      "Clang does not know these flags, so it read the source for the proofs without them: %s",
      flags);
  document_note(document, note);
  free(note);
  free(flags);
}

struct proving {
  const struct proofs *proofs;
  const struct run *run;
  struct words cases; /* of a run with --case */
  size_t count, done;
  struct subject *subject;
};

/* A checkpoint's proof stands if it is of this source, and more time would not be spent on it now.
 */
static bool still_stands(const struct prover_setup *setup, const json_t *proof) {
  const char *source = json_get_text(proof, "source");
  bool had_the_time = json_number_value(json_object_get(proof, "timeout")) >= setup->seconds;
  return *source && text_starts(setup->bitcode.sum, source) &&
         (had_the_time || !member_is(proof, "status", "undecided"));
}

static void try_known_cases(const struct proving *p, size_t suite) {
  const struct outcome *outcome = &p->run->setup.plan->outcome[suite];
  for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
    char *key = text_format("%s %s", outcome->suite.name, rule_name(rule));
    const char *operands = json_get_text(p->proofs->known, key);
    if (*operands) confirm_case(&p->run->setup, p->proofs->run, suite, operands, BROKE(rule));
    free(key);
  }
}

static void choose_subjects(struct proving *p) {
  const struct plan *plan = p->run->setup.plan;
  p->subject = allocate(plan->checks->count + 1, sizeof *p->subject);
  for (size_t i = 0, number = 0; i < plan->checks->count; i++) {
    struct outcome *outcome = &plan->outcome[i];
    if (!needs_proof(outcome) || number++ % p->run->shards != p->run->shard ||
        still_stands(&p->proofs->setup, outcome->proof))
      continue;
    outcome_drop_proof(outcome);
    try_known_cases(p, i);
    rule_set wanted = p->cases.count ? 0 : outcome->suite.required & ~rules_refuted(outcome);
    p->subject[p->count++] = (struct subject){&plan->checks->check[i], wanted, &p->cases};
  }
}

/* Tries each rule's cases until one breaks it. A case may break other rules too. */
static void confirm_cases(const struct proving *p, size_t suite, const json_t *proposal,
                          json_t *rules) {
  const struct outcome *outcome = &p->run->setup.plan->outcome[suite];
  for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
    const json_t *cases = json_object_get(json_object_get(proposal, "cases"), rule_name(rule));
    for (size_t i = 0; i < json_array_size(cases) && !(rules_refuted(outcome) & BROKE(rule)); i++) {
      const json_t *one = json_array_get(cases, i);
      confirm_case(&p->run->setup, p->proofs->run, suite, json_get_text(one, "operands"),
                   outcome->suite.required & ~rules_refuted(outcome));
      if (rules_refuted(outcome) & BROKE(rule))
        json_object_set_new(rules, rule_name(rule),
                            proof_rule_refuted(json_get_text(one, "solver")));
    }
  }
}

static void take_proposal(const struct proving *p, size_t suite, const json_t *proposal) {
  const struct prover_setup *setup = &p->proofs->setup;
  struct outcome *outcome = &p->run->setup.plan->outcome[suite];
  const json_t *undefined = json_object_get(proposal, "undefined");
  if (undefined)
    confirm_undefined(outcome, json_get_text(undefined, "operands"),
                      json_get_text(undefined, "text"));
  if (p->cases.count) return;
  json_t *rules = json_deep_copy(json_object_get(proposal, "rules"));
  confirm_cases(p, suite, proposal, rules);
  outcome->proof =
      json_pack("{sssososs#sssf}", "status", "undecided", "rules", rules, "read_by",
                json_text(setup->clang.name), "source", setup->bitcode.sum, SOURCE_DIGITS,
                "rounding", mode_names[MODE_NEAREST], "timeout", setup->seconds);
  if (interrupted) outcome_drop_proof(outcome);
}

static void listen(size_t subject, const json_t *proposal, void *context) {
  struct proving *p = context;
  if (proposal)
    take_proposal(p, (size_t)(p->subject[subject].check - p->run->setup.plan->checks->check),
                  proposal);
  p->done += proposal != NULL;
  if (p->proofs->on_progress) p->proofs->on_progress(p->done, p->count, p->proofs->context);
}

bool proofs_run(const struct proofs *proofs, const struct run *run) {
  static struct proving p; /* still reachable when an error exits */
  p = (struct proving){.proofs = proofs, .run = run};
  const json_t *cases = json_object_get(proofs->run, "cases");
  for (size_t i = 0; i < json_array_size(cases); i++) words_add(&p.cases, json_text_at(cases, i));
  choose_subjects(&p);
  if (p.count) prover_run(&proofs->setup, p.subject, p.count, listen, &p);
  words_free(&p.cases);
  free(p.subject);
  return !interrupted;
}

void proofs_free(struct proofs *proofs) {
  clang_free(&proofs->setup.clang);
  bitcode_free(&proofs->setup.bitcode);
}
