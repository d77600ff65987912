/* What a tolerance and a condition do to a specification. */
#include "formula/whole.h"
#include "suites/condition/condition.h"
#include "suites/rule_formulas.h"

static term is_near_enough(const struct suite *suite, term answer, term got) {
  struct type type = suite->op.result;
  term distance = operation_wraps(&suite->op)
                      ? whole_of(term_subtract(got, answer), true)
                      : whole_subtract(whole_of(got, type_is_signed(type)),
                                       whole_of(answer, type_is_signed(type)));
  term tolerance = whole_of(term_of_bits(MOST_WIDTH, suite->contract.tolerance), false);
  return term_not(whole_less(tolerance, whole_magnitude(distance)));
}

bool suite_specify(const struct suite *suite, const term x[3], term got, term answer,
                   struct rule_formulas *rules) {
  const struct contract *contract = &suite->contract;
  *rules = (struct rule_formulas){0};
  if (!suite->descriptor->specify || !suite->descriptor->specify(&suite->op, x, got, rules))
    return false;
  if (answer) {
    rules->answer = answer;
    rules->broken[RULE_VALUE][0] = term_not(term_equal(got, answer));
  }
  if (contract->condition)
    rules->domain = term_and(rules->domain, condition_on(contract->condition, x));
  if (!contract->tolerance) return true;
  term is_forgiven = is_near_enough(suite, rules->answer, got);
  if (rules->second_answer)
    is_forgiven = (suite->needs_both_answers ? term_and : term_or)(
        is_forgiven, is_near_enough(suite, rules->second_answer, got));
  for (enum rule rule = 0; rule < RULE_COUNT; rule++)
    for (int k = 0; k < MOST_WORDINGS && rules->broken[rule][k]; k++)
      rules->broken[rule][k] = term_and(rules->broken[rule][k], term_not(is_forgiven));
  return true;
}
