#include "runner/translate/linear.h"

enum { MOST_VISITS = 1000 };

struct builder {
  struct linear sum;
  int visits;
};

static void add_part(struct linear *sum, term x, uint64_t factor) {
  int i = 0;
  while (i < sum->parts && sum->part[i]->number < x->number) i++;
  if (i == sum->parts || sum->part[i] != x) {
    if (sum->parts == MOST_PARTS) sum->parts = -1;
    if (sum->parts < 0) return;
    for (int k = sum->parts++; k > i; k--) {
      sum->part[k] = sum->part[k - 1];
      sum->factor[k] = sum->factor[k - 1];
    }
    sum->part[i] = x;
    sum->factor[i] = 0;
  }
  sum->factor[i] = (int64_t)((uint64_t)sum->factor[i] + factor);
}

static uint64_t low_word(term constant) {
  return (uint64_t)term_int(term_resize(constant, 64, false));
}

/* Adds a multiple of x's unsigned value, of which only the low `bits` matter. An operation can be
 * taken apart if it is at least that wide, or is known not to wrap. */
static void add_multiple(struct builder *b, term x, uint64_t factor, int bits) {
  if (++b->visits > MOST_VISITS) b->sum.parts = -1;
  if (b->sum.parts < 0 || bits <= 0) return;
  term first = x->operand[0], second = x->operand[1];
  bool is_wide = x->width >= bits, is_exact = is_wide || x->unsigned_bits < x->width;
  if (term_is_constant(x)) {
    b->sum.constant = (int64_t)((uint64_t)b->sum.constant + factor * low_word(x));
  } else if ((x->kind == TERM_ADD && is_exact) || (x->kind == TERM_SUBTRACT && is_wide)) {
    add_multiple(b, first, factor, bits);
    add_multiple(b, second, x->kind == TERM_ADD ? factor : -factor, bits);
  } else if (x->kind == TERM_MULTIPLY && is_exact && term_is_constant(second)) {
    add_multiple(b, first, factor * low_word(second), bits);
  } else if (x->kind == TERM_CONCAT) {
    add_multiple(b, second, factor, bits);
    if (second->width < bits) add_multiple(b, first, factor << second->width, bits - second->width);
  } else if (x->kind == TERM_EXTRACT && !x->detail &&
             (is_wide || first->unsigned_bits <= x->width)) {
    add_multiple(b, first, factor, bits);
  } else {
    add_part(&b->sum, x, factor);
  }
}

static int64_t as_signed(int64_t value, int width) { return term_int(term_of_int(width, value)); }

struct linear linear_of(term x) {
  struct builder b = {0};
  add_multiple(&b, x, 1, x->width);
  struct linear sum = {.constant = as_signed(b.sum.constant, x->width),
                       .parts = b.sum.parts < 0 ? -1 : 0};
  for (int i = 0; i < b.sum.parts; i++) {
    int64_t factor = as_signed(b.sum.factor[i], x->width);
    if (factor) add_part(&sum, b.sum.part[i], (uint64_t)factor);
  }
  return sum;
}

int64_t linear_factor(const struct linear *sum, term part) {
  for (int i = 0; i < sum->parts; i++)
    if (sum->part[i] == part) return sum->factor[i];
  return 0;
}
