#include "runner/prove/claims.h"
#include "formula/whole.h"
#include "oracle/value.h"
#include "runner/plan/plan.h"
#include "runner/shim/table_forms.h"
#include "runner/util/fail.h"

#include <stdlib.h>

struct maker {
  struct machine *machine;
  const struct subject *subject;
  const struct suite *suite;
  term domain;
  struct claims claims;
};

/* One entry of the table, translated. */
struct entry {
  const struct form *form;
  struct translation translation;
  term neighbours_are_valid, has_its_constant;
  term happens[EVENT_KINDS];
  term may_stop; /* for these operands, a result means nothing */
};

static void add_caveat(struct maker *m, const char *text) {
  if (!m->claims.caveat) m->claims.caveat = text;
}

/* The operands are the elements of arrays, and one of an odd width must be extended as it should.
 */
static bool specify(const struct suite *suite, const term element[3], term got,
                    struct specification *spec) {
  term x[3] = {0}, are_extended = term_truth(true);
  for (int k = 0; k < suite->op.arity; k++) {
    struct type type = suite->op.operand[k];
    x[k] = term_resize(element[k], type.width, false);
    term extended = term_resize(x[k], element[k]->width, type_is_signed(type));
    are_extended = term_and(are_extended, term_equal(extended, element[k]));
  }
  if (!suite_specify(suite, x, got, spec)) return false;
  spec->domain = term_and(spec->domain, are_extended);
  return true;
}

static term any_result(const struct suite *suite) {
  return term_variable(ORIGIN_UNKNOWN, 0, suite->op.result.width);
}

/* Null if a claim as strong is there already. */
static struct claim *add_claim(struct maker *m, enum rule rule, struct question question) {
  struct claims *claims = &m->claims;
  for (size_t i = 0; i < claims->count; i++) {
    const struct question *other = &claims->claim[i]->question;
    bool assumes_less =
        other->assumptions == question.assumptions || other->assumptions == m->domain;
    if (claims->claim[i]->rule == rule && !other->follows && assumes_less &&
        other->happens[0] == question.happens[0])
      return NULL;
  }
  struct claim *claim = allocate(1, sizeof *claim);
  question.topic = (int)rule;
  *claim = (struct claim){.question = question, .rule = rule};
  claims->claim = reallocate(claims->claim, claims->count + 1, sizeof(struct claim *));
  return claims->claim[claims->count++] = claim;
}

static term assumptions_for(const struct maker *m, const struct entry *entry, term happens) {
  term assumptions = term_and(m->domain, entry->has_its_constant);
  return happens->origins & ORIGIN_ELEMENT ? term_and(assumptions, entry->neighbours_are_valid)
                                           : assumptions;
}

static term choose(term x, const term operand[3], void *choice) {
  (void)operand;
  return x->kind == TERM_VARIABLE && x->origins == ORIGIN_CHOICE ? term_truth(*(bool *)choice)
                                                                 : NULL;
}

/* A counterexample may rest on a choice that the compiler did not make, or on undefined behaviour.
 * So once there is one, others are sought that are likelier to fail on the built shim. */
static void add_followers(struct maker *m, const struct claim *leader, term is_undefined) {
  term happens = leader->question.happens[0];
  enum { VARIATIONS = 3 };
  term variations[VARIATIONS] = {happens, happens, term_and(happens, term_not(is_undefined))};
  terms_rewrite(&variations[0], 1, choose, &(bool){false});
  terms_rewrite(&variations[1], 1, choose, &(bool){true});
  for (size_t i = 0; i < VARIATIONS; i++)
    add_claim(m, leader->rule,
              (struct question){
                  leader->question.assumptions, {variations[i]}, .follows = &leader->question});
}

/* A result of another rep is right if it is the same number. */
static void claim_result(struct maker *m, const struct entry *entry, term result) {
  struct type own = entry->form->result, wanted = m->suite->op.result;
  term fits = term_truth(true);
  if (!type_equal(own, wanted)) {
    term value = whole_of(result, type_is_signed(own));
    fits = whole_fits(value, wanted);
    result = whole_wrap(value, wanted);
  }
  struct specification spec;
  specify(m->suite, m->claims.operand, result, &spec);
  term returns = term_not(entry->may_stop);
  for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
    if (!spec.broken[rule][0] || !(m->subject->wanted & BROKE(rule))) continue;
    struct question question = {0};
    for (int k = 0; k < MOST_WORDINGS && spec.broken[rule][k]; k++)
      question.happens[k] = term_and(
          returns, term_select(fits, spec.broken[rule][k], term_truth(rule == RULE_VALUE)));
    question.assumptions = assumptions_for(m, entry, question.happens[0]);
    const struct claim *claim = add_claim(m, rule, question);
    if (claim) add_followers(m, claim, entry->happens[EVENT_UNDEFINED]);
  }
}

static void claim_events(struct maker *m, const struct entry *entry) {
  static const enum rule rules[EVENT_KINDS] = {
      [EVENT_UNDEFINED] = RULE_UNDEFINED, [EVENT_ABORT] = RULE_CRASH, [EVENT_UNKNOWN] = RULE_COUNT};
  for (enum event_kind kind = 0; kind < EVENT_KINDS; kind++) {
    term happens = entry->happens[kind];
    struct claim *claim = add_claim(
        m, rules[kind],
        (struct question){.assumptions = assumptions_for(m, entry, happens), .happens = {happens}});
    if (!claim) continue;
    claim->event = entry->translation.event;
    claim->events = entry->translation.events;
    claim->kind = kind;
  }
}

static term takes_constant(struct maker *m, const struct ir_entry *entry) {
  if (entry->wire.form != NUMCERT_CONSTANT) return term_truth(true);
  term operand = m->claims.operand[entry->wire.constant_operand], is_listed = term_truth(false);
  for (size_t i = 0; i < entry->wire.constant_count; i++) {
    term value = machine_read_constant(m->machine, entry, i, (size_t)operand->width / 8);
    if (!value) return term_truth(true);
    is_listed = term_or(is_listed, term_equal(operand, value));
  }
  return is_listed;
}

static void claim_entry(struct maker *m, const struct form *form, const struct ir_entry *source) {
  const struct operation *op = &m->suite->op;
  size_t bytes[4] = {[3] = type_size(form->result)};
  for (int k = 0; k < op->arity; k++) bytes[k] = type_size(op->operand[k]);
  struct entry entry = {form, .neighbours_are_valid = term_truth(true),
                        .has_its_constant = takes_constant(m, source)};
  entry.translation = machine_translate(m->machine, source, bytes);
  const struct translation *t = &entry.translation;
  for (size_t i = 0; i < t->neighbours; i++) {
    struct specification spec;
    specify(m->suite, t->neighbour[i], any_result(m->suite), &spec);
    entry.neighbours_are_valid = term_and(entry.neighbours_are_valid, spec.domain);
  }
  for (enum event_kind kind = 0; kind < EVENT_KINDS; kind++)
    entry.happens[kind] = term_truth(false);
  entry.may_stop = term_truth(false);
  for (const struct event *event = t->event; event < t->event + t->events; event++) {
    /* A path that stopped within a call leaves its caller with a value that means nothing. */
    term happens =
        term_and(event->condition,
                 event->kind == EVENT_UNDEFINED ? term_not(entry.may_stop) : term_truth(true));
    entry.happens[event->kind] = term_or(entry.happens[event->kind], happens);
    if (event->kind != EVENT_UNDEFINED && event->condition->origins & ORIGIN_OPERAND)
      entry.may_stop = term_or(entry.may_stop, event->condition);
  }
  claim_events(m, &entry);
  for (size_t i = 0; i < t->results; i++) claim_result(m, &entry, t->result[i].value);
}

static bool is_same_type(struct numcert_type a, struct numcert_type b) {
  return a.bits == b.bits &&
         (a.kind == b.kind || a.kind == NUMCERT_UNSTATED || b.kind == NUMCERT_UNSTATED);
}

/* The two tables were built by different compilers, so an entry is known by all that it says. */
static bool is_entry_of(const struct ir_entry *entry, const struct suite *suite,
                        const struct form *form) {
  const struct wire_entry *own = &entry->wire, *built = &form->listed;
  if (own->form != built->form || own->constant_operand != built->constant_operand ||
      own->constant_count != built->constant_count ||
      memcmp(&own->result, &built->result, sizeof own->result) != 0)
    return false;
  for (size_t k = 0; k < sizeof own->array_types / sizeof *own->array_types; k++)
    if (!is_same_type(own->array_types[k], built->array_types[k])) return false;
  struct form named = *form;
  form_take_name(&named, entry->variant ? entry->variant : "");
  struct suite parsed;
  char error[SUITE_ERROR_SIZE];
  return strcmp(named.name, form->name) == 0 && entry->suite &&
         suite_parse(entry->suite, &parsed, error) == PARSE_OK &&
         strcmp(parsed.name, suite->name) == 0;
}

static bool is_comparable(struct type own, struct type wanted) {
  bool has_same_scale =
      own.exponent == wanted.exponent && (own.radix == wanted.radix || !own.exponent);
  return type_equal(own, wanted) || (type_has_rep(own) && type_has_rep(wanted) && has_same_scale);
}

static void claim_form(struct maker *m, const struct ir_table *table, const struct form *form) {
  if (!is_comparable(form->result, m->suite->op.result)) {
    add_caveat(m, "its results are of a type that the prover cannot compare with the suite's");
    return;
  }
  bool found = false;
  for (const struct ir_entry *entry = table->entry; entry < table->entry + table->count; entry++) {
    if (!is_entry_of(entry, m->suite, form)) continue;
    claim_entry(m, form, entry);
    found = true;
  }
  if (!found)
    add_caveat(
        m, text_format("the source, as Clang reads it, does not offer the form '%s'", form->name));
}

static term is_listed_case(const struct maker *m, const struct words *cases) {
  term is_listed = term_truth(!cases || !cases->count);
  for (size_t i = 0; cases && i < cases->count; i++) {
    bits x[3] = {0};
    free(case_read(m->suite, cases->word[i], x)); /* the plan has refused any that is malformed */
    term is_this = term_truth(true);
    for (int k = 0; k < m->suite->op.arity; k++) {
      term operand = m->claims.operand[k];
      bits element = value_encode(m->suite->op.operand[k], x[k]);
      is_this = term_and(is_this, term_equal(operand, term_of_bits(operand->width, element)));
    }
    is_listed = term_or(is_listed, is_this);
  }
  return is_listed;
}

static bool is_first_form_of_entry(const struct check *check, int form) {
  for (int i = 0; i < form; i++)
    if (check->form[i].entry == check->form[form].entry) return false;
  return true;
}

static const char *why_unspecified(const struct operation *op) {
  bool has_x87 = type_is_f80(op->result);
  for (int k = 0; k < op->arity; k++) has_x87 |= type_is_f80(op->operand[k]);
  return has_x87 ? "it is of the x87's format, whose arithmetic the IR does not describe"
                 : "the prover has no formulas for this suite";
}

struct claims claims_make(struct machine *machine, const struct ir_table *table,
                          const struct subject *subject) {
  const struct check *check = subject->check;
  struct maker m = {
      machine, subject, &check->suite, NULL, {.stated = BROKE(RULE_CRASH) | BROKE(RULE_UNDEFINED)}};
  for (int k = 0; k < m.suite->op.arity; k++)
    m.claims.operand[k] =
        term_variable(ORIGIN_OPERAND, k, type_carrier(m.suite->op.operand[k]).width);
  struct specification spec;
  if (!specify(m.suite, m.claims.operand, any_result(m.suite), &spec))
    return (struct claims){.caveat = why_unspecified(&m.suite->op)};
  for (enum rule rule = 0; rule < RULE_COUNT; rule++)
    if (spec.broken[rule][0]) m.claims.stated |= BROKE(rule);
  m.domain = term_and(spec.domain, is_listed_case(&m, subject->cases));
  for (int constants = 0; constants < 2; constants++)
    for (int i = 0; i < check->forms; i++)
      if ((check->form[i].pattern == PATTERN_CONSTANT) == constants &&
          is_first_form_of_entry(check, i))
        claim_form(&m, table, &check->form[i]);
  return m.claims;
}
