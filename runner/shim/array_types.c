#include "runner/shim/array_types.h"

#include "runner/util/text.h"

#include <stdlib.h>

enum { X87_BITS = 80, X87_PADDED_BITS = 96, HALF_BITS = 16, BFLOAT16_PRECISION = 8 };

static bool has_size_of(struct numcert_type given, struct type wanted) {
  if (!type_is_f80(wanted)) return given.bits == 8 * type_size(wanted);
  if (given.kind == NUMCERT_FLOAT) return given.bits == X87_BITS;
  return given.bits == X87_PADDED_BITS || given.bits == 8 * type_size(wanted);
}

static enum type_fit fit_of(struct numcert_type given, struct type wanted) {
  if (!has_size_of(given, wanted)) return FIT_IMPOSSIBLE;
  if (given.kind == NUMCERT_UNSTATED || wanted.kind == TYPE_BOOL) return FIT_EXACT;
  if (given.kind == NUMCERT_BOOL) return FIT_DOUBTFUL;
  if (given.kind == NUMCERT_FLOAT && wanted.precision == BFLOAT16_PRECISION) return FIT_DOUBTFUL;
  if (type_is_float(wanted))
    return given.kind == NUMCERT_FLOAT || wanted.width == HALF_BITS ? FIT_EXACT : FIT_DOUBTFUL;
  if (given.kind == NUMCERT_FLOAT) return FIT_IMPOSSIBLE;
  return (given.kind == NUMCERT_SIGNED) == type_is_signed(wanted) ? FIT_EXACT : FIT_DOUBTFUL;
}

static const char *kind_words(uint32_t kind) {
  switch (kind) {
  case NUMCERT_SIGNED: return "a signed integer";
  case NUMCERT_UNSIGNED: return "an unsigned integer";
  case NUMCERT_FLOAT: return "an IEEE float";
  case NUMCERT_BOOL: return "a bool";
  default: return "a type";
  }
}

enum type_fit array_types_fit(const struct numcert_type given[ARRAYS], const struct operation *op,
                              struct type result, char **how) {
  static const char *const roles[ARRAYS] = {"a", "b", "t", "the result"};
  *how = NULL;
  if (!given[RESULT_ARRAY].bits) return FIT_EXACT; /* the shim does not state them */
  int arity = (given[0].bits != 0) + (given[1].bits != 0) + (given[2].bits != 0);
  if (arity != op->arity) {
    *how = text_format("takes %d operand%s, and the suite has %d", arity, plural((u128)arity),
                       op->arity);
    return FIT_IMPOSSIBLE;
  }
  enum type_fit worst = FIT_EXACT;
  for (int k = 0; k < ARRAYS; k++) {
    struct type wanted = k == RESULT_ARRAY ? result : op->operand[k];
    enum type_fit fit = given[k].bits ? fit_of(given[k], wanted) : FIT_EXACT;
    if (fit <= worst) continue;
    char name[TYPE_NAME_SIZE];
    worst = fit;
    free(*how);
    *how = text_format("gives %s as %s of %u bits, where the suite has %s", roles[k],
                       kind_words(given[k].kind), given[k].bits, type_name(wanted, name));
  }
  return worst;
}

struct type bound_result_type(struct numcert_type given, struct type wanted) {
  wanted = type_carrier(wanted);
  if (!type_has_rep(wanted) || !given.bits) return wanted;
  struct type own = wanted;
  if (given.kind == NUMCERT_FLOAT) {
    char name[TYPE_NAME_SIZE];
    snprintf(name, sizeof name, "f%u", given.bits);
    return type_parse(name, &own) ? own : wanted;
  }
  if (given.bits <= (uint32_t)wanted.width) return wanted;
  own.width = (int)given.bits;
  if (given.kind != NUMCERT_UNSTATED)
    own.kind = given.kind == NUMCERT_SIGNED ? TYPE_SIGNED : TYPE_UNSIGNED;
  return own;
}
