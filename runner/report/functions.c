#include "runner/report/functions.h"

#include "runner/reproducer/call_text.h"

bool functions_are_bound(const struct result *result) {
  return result->implementation.bindings.count;
}

static const char *name_of(const struct result *result, const struct outcome *outcome,
                           const char *form) {
  const struct implementation *implementation = &result->implementation;
  const char *bound = bound_function(&implementation->bindings, outcome->name, form),
             *variant = form_variant(form);
  if (outcome_is_named(outcome)) return outcome->name;
  if (*bound) return bound;
  const char *called = outcome->suite.descriptor && outcome->is_offered
                           ? call_function_name(implementation, &outcome->suite, variant)
                           : NULL;
  return called ? called : *variant ? variant : NULL;
}

size_t functions_of(const struct result *result, const struct outcome *outcome,
                    struct function functions[MOST_FORMS]) {
  struct map by_variant = {0};
  size_t count = 0;
  for (size_t i = 0; i < outcome->forms.count; i++) {
    const char *form = outcome->forms.word[i];
    struct function *function = map_get(&by_variant, form_variant(form));
    if (!function) {
      const char *name = name_of(result, outcome, form);
      for (function = functions; function < functions + count; function++)
        if (text_equal(function->name, name)) break;
      if (function == functions + count) functions[count++] = (struct function){outcome, name, 0};
      map_set(&by_variant, form_variant(form), function);
    }
    function->forms |= form_bit((int)i);
  }
  if (!count) functions[count++] = (struct function){outcome, name_of(result, outcome, ""), 0};
  map_free(&by_variant, NULL);
  return count;
}

struct function fault_function(const struct fault *fault) {
  struct function functions[MOST_FORMS];
  size_t count = functions_of(fault->result, fault->outcome, functions);
  if (!fault->has_sums && count > 1) return (struct function){fault->outcome, NULL, 0};
  for (size_t i = 1; i < count; i++)
    if (functions[i].forms >> fault->finding->form & 1) return functions[i];
  return functions[0];
}

bool function_has_fault(const struct function *function, const struct fault *fault) {
  if (!fault->has_sums) return true;
  for (size_t i = 0; i < fault->outcome->forms.count; i++)
    if (function->forms >> i & 1 && fault->finding->count[i]) return true;
  return false;
}

/* Another function's breakdown has kept cases from this one, which may fail on them. */
enum verdict function_verdict(const struct function *function) {
  const struct outcome *outcome = function->outcome;
  if (outcome->verdict != VERDICT_FAIL) return outcome->verdict;
  FOR_EACH (fault, outcome->fault, outcome->faults)
    if (fault_binds(fault) && function_has_fault(function, fault)) return VERDICT_FAIL;
  bool has_cases = outcome->tally.cases[first_form(function->forms)];
  return has_cases && !outcome_broke_down(outcome) ? VERDICT_PASS : VERDICT_NOT_JUDGED;
}

const char *function_title(const struct function *function) {
  const char *suite = function->outcome->suite_name;
  return function->name ? KEPT("%s (%s)", function->name, suite) : suite;
}

const char *fault_title(const struct fault *fault) {
  struct function function = fault_function(fault);
  return function_title(&function);
}

const char *outcome_title(const struct result *result, const struct outcome *outcome) {
  struct function functions[MOST_FORMS];
  return functions_of(result, outcome, functions) == 1 ? function_title(functions) : outcome->name;
}
