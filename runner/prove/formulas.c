#include "formula/walk.h"
#include "runner/prove/front_end.h"
#include "runner/util/map.h"

#include <stdlib.h>

static void sum_term(struct sum *sum, const struct walk *walk, size_t place) {
  term x = walk->term[place];
  const int facts[] = {(int)x->kind,         x->width,     x->detail,
                       x->operand_precision, x->precision, (int)x->origins};
  sum_bytes(sum, facts, sizeof facts);
  for (int k = 0; k < 3 && x->operand[k]; k++)
    sum_bytes(sum, &walk->operand[place][k], sizeof(size_t));
  if (term_is_constant(x))
    sum_bytes(sum, mpz_limbs_read(x->value), mpz_size(x->value) * sizeof(mp_limb_t));
}

static void sum_formula(struct sum *sum, const char *role, term formula) {
  struct walk walk = walk_of(&formula, 1);
  sum_text(sum, role);
  for (size_t i = 0; i < walk.count; i++) sum_term(sum, &walk, i);
  walk_free(&walk);
}

void formulas_digest(const struct formulas *formulas, char digest[SUM_TEXT_SIZE]) {
  struct sum sum = sum_start();
  FOR_EACH (entry, formulas->entry, formulas->count) {
    const struct translation *t = &entry->translation;
    FOR_EACH (result, t->result, t->results) sum_formula(&sum, "result", result->value);
    FOR_EACH (event, t->event, t->events) sum_formula(&sum, event->text, event->condition);
  }
  sum_finish(&sum, digest);
}
