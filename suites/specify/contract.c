/* What a tolerance and a condition do to a specification. */
#include "formula/whole.h"
#include "suites/condition/condition.h"
#include "suites/specification.h"

static term is_near_enough(const struct suite *suite, term answer, term got) {
  struct type type = suite->op.result;
  term distance = operation_wraps(&suite->op)
                      ? whole_of(term_subtract(got, answer), true)
                      : whole_subtract(whole_of(got, type_is_signed(type)),
                                       whole_of(answer, type_is_signed(type)));
  term tolerance = whole_of(term_of_bits(MOST_WIDTH, suite->contract.tolerance), false);
  return term_not(whole_less(tolerance, whole_magnitude(distance)));
}

bool suite_specify(const struct suite *suite, const term x[3], term got,
                   struct specification *spec) {
  const struct contract *contract = &suite->contract;
  *spec = (struct specification){0};
  if (!suite->descriptor->specify || !suite->descriptor->specify(&suite->op, x, got, spec))
    return false;
  if (contract->condition)
    spec->domain = term_and(spec->domain, condition_on(contract->condition, x));
  if (!contract->tolerance) return true;
  term is_forgiven = is_near_enough(suite, spec->answer, got);
  if (spec->second_answer)
    is_forgiven = term_or(is_forgiven, is_near_enough(suite, spec->second_answer, got));
  for (enum rule rule = 0; rule < RULE_COUNT; rule++)
    for (int k = 0; k < MOST_WORDINGS && spec->broken[rule][k]; k++)
      spec->broken[rule][k] = term_and(spec->broken[rule][k], term_not(is_forgiven));
  return true;
}
