#include "runner/translate/machine.h"

/* The call's own, or else the function's; or null. */
static ir_attribute attribute_of(ir_value call, const struct function *function, int index,
                                 const char *name) {
  unsigned kind = llvm.GetEnumAttributeKindForName(name, strlen(name));
  if (!kind) return NULL;
  ir_attribute own = llvm.GetCallSiteEnumAttribute(call, (unsigned)index, kind);
  return own ? own : llvm.GetEnumAttributeAtIndex(function->value, (unsigned)index, kind);
}

/* The attribute `memory` has two bits for each kind of place, of which the higher allows writing.
 * LLVM 15 has two attributes in its place. */
static void take_purity(struct machine *m, ir_value call, const struct function *function) {
  const uint64_t writing = 0xaaaaaaaaaaaaaaaa;
  ir_attribute memory = attribute_of(call, function, IR_AttributeFunctionIndex, "memory");
  uint64_t allowed = memory ? llvm.GetEnumAttributeValue(memory) : UINT64_MAX;
  if (attribute_of(call, function, IR_AttributeFunctionIndex, "readonly")) allowed = ~writing;
  if (attribute_of(call, function, IR_AttributeFunctionIndex, "readnone")) allowed = 0;
  if (!allowed) {
    m->purity.reads_nothing = true;
    m->purity.first_read = m->state->locals;
  }
  if (!(allowed & writing)) {
    m->purity.writes_nothing = true;
    m->purity.first_written = m->state->locals;
  }
}

static term may_be_null(term address) {
  struct place place = place_of(address);
  if (place.object != NO_NUMBER) return term_truth(false);
  if (place.base->kind != TERM_SELECT) return term_equals_int(address, 0);
  return term_select(place.base->operand[0], may_be_null(place.base->operand[1]),
                     may_be_null(place.base->operand[2]));
}

/* Whether two addresses may lie in one object. */
static term may_meet(term a, term b) {
  struct place first = place_of(a), second = place_of(b);
  if (!(a->origins & b->origins & ORIGIN_ADDRESS)) return term_truth(false);
  if (first.base->kind == TERM_SELECT)
    return term_select(first.base->operand[0], may_meet(first.base->operand[1], b),
                       may_meet(first.base->operand[2], b));
  if (second.base->kind == TERM_SELECT) return may_meet(b, a);
  return term_truth(first.object == second.object || first.object == NO_NUMBER ||
                    second.object == NO_NUMBER);
}

void take_promises(struct machine *m, ir_value call, const struct function *function,
                   const term *arguments) {
  take_purity(m, call, function);
  for (int k = 0; k < (int)function->parameters; k++) {
    if (attribute_of(call, function, k + 1, "nonnull"))
      machine_event(m, EVENT_UNKNOWN, may_be_null(arguments[k]),
                    "it passes a null pointer for a parameter that is declared nonnull");
    if (!attribute_of(call, function, k + 1, "noalias") ||
        attribute_of(call, function, k + 1, "sret"))
      continue;
    for (int other = 0; other < (int)function->parameters; other++)
      if (other != k)
        machine_event(m, EVENT_UNKNOWN, may_meet(arguments[k], arguments[other]),
                      "it passes one variable twice, and one of the parameters is restrict");
  }
}

bool breaks_purity(const struct machine *m, const struct object *object, bool writes) {
  const struct purity *purity = &m->purity;
  if (!(writes ? purity->writes_nothing : purity->reads_nothing)) return false;
  if (object->kind == OBJECT_LOCAL)
    return object->slot < (writes ? purity->first_written : purity->first_read);
  return writes || object->kind != OBJECT_GLOBAL;
}
