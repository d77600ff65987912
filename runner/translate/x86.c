/* The x86 vector instructions that Clang does not spell in plain IR, on registers of 128 bits. */
#include "formula/whole.h"
#include "runner/translate/machine.h"

enum { HALF_WORD = 16 };

static term shift_by_number(struct machine *m, const struct lane *lane) {
  (void)m;
  term limit = term_of_int(lane->x[1]->width, lane->width);
  term count = term_select(term_less(lane->x[1], limit, false), lane->x[1], limit);
  return term_shift((enum term_kind)lane->operation, lane->x[0],
                    term_resize(count, lane->width, false));
}

static term product_of(const struct lane *lane) {
  return whole_multiply(whole_of(lane->x[0], lane->operation),
                        whole_of(lane->x[1], lane->operation));
}

static term high_product(struct machine *m, const struct lane *lane) {
  (void)m;
  return term_resize(whole_scale(product_of(lane), -HALF_WORD), HALF_WORD, true);
}

static term rounded_product(struct machine *m, const struct lane *lane) {
  (void)m;
  term doubled = whole_scale(product_of(lane), 2 - HALF_WORD);
  return term_resize(whole_scale(whole_add(doubled, whole_of_int(1)), -1), HALF_WORD, true);
}

static term pack(struct machine *m, ir_value call, bool is_signed) {
  term both = term_concat(operand_of(m, call, 1), operand_of(m, call, 0)), result = NULL;
  unsigned lanes = type_lanes(llvm.TypeOf(call));
  for (unsigned i = 0; i < lanes; i++) {
    term wide = lane_at(both, lanes, i);
    term part = whole_clamp(whole_of(wide, true), type_integer(is_signed, wide->width / 2));
    result = result ? term_concat(part, result) : part;
  }
  return result;
}

term compute_x86_function(struct machine *m, const char *name, ir_value call) {
  static const struct {
    const char *start;
    lane_operation *operate; /* null for a pack */
    unsigned operation;      /* the kind of shift, or whether it is signed */
  } known[] = {
      {"llvm.x86.sse2.pslli.", shift_by_number, TERM_SHIFT_LEFT},
      {"llvm.x86.sse2.psrli.", shift_by_number, TERM_SHIFT_RIGHT},
      {"llvm.x86.sse2.psrai.", shift_by_number, TERM_SHIFT_SIGNED},
      {"llvm.x86.sse2.pmulh.w", high_product, true},
      {"llvm.x86.sse2.pmulhu.w", high_product, false},
      {"llvm.x86.ssse3.pmul.hr.sw.128", rounded_product, true},
      {"llvm.x86.sse2.packss", NULL, true},
      {"llvm.x86.sse2.packus", NULL, false},
      {"llvm.x86.sse41.packus", NULL, false},
  };
  for (size_t i = 0; i < sizeof known / sizeof *known; i++) {
    if (!text_starts(name, known[i].start)) continue;
    return known[i].operate ? on_each_lane(m, call, 2, known[i].operate, known[i].operation)
                            : pack(m, call, known[i].operation);
  }
  return NULL;
}
