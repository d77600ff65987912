#include "suites/generate/integers.h"

#include "suites/generate/integer_cases.h"
#include "suites/generate/words.h"

bits draw_integer(struct draw *d, struct type type) {
  if (type.width <= 64) return short_any_integer(d, short_format_of(type));
  return long_any_integer(d, long_format_of(type));
}

bits draw_bytes(struct draw *d, struct type type) { return long_bytes(d, long_format_of(type)); }

static void sample_family(const struct operation *op, const struct segment *segment, struct draw *d,
                          bits x[3]) {
  long_sample(d, segment->family, op->opcode, long_format_of(op->operand[0]),
              long_format_of(op->result), x);
}

static void add_family(struct recipe *recipe, const char *name, enum integer_family family,
                       struct family_size size) {
  int first = recipe->count;
  recipe_samples(recipe, name, sample_family, size);
  for (int i = first; i < recipe->count; i++) recipe->segment[i].family = family;
}

void integer_recipe(const struct suite *suite, struct recipe *recipe) {
  const struct operation *op = &suite->op;
  bool is_pair = op->arity == 2;
  bool is_common = is_pair && has_common_width(op);
  bool is_long_sum = op->operand[0].width == 64 && (op->opcode == OP_ADD || op->opcode == OP_SUB);
  uint64_t quick = is_pair ? 1 << 17 : 1 << 13;
  uint64_t share = is_pair ? 128 : 48;
  if (is_common) share = 384;
  uint64_t limits_share = is_common ? 768 : share;
  uint64_t carries_share = is_long_sum ? 4096 : share; /* a carry may cross any of eight bytes */
  recipe_edges(recipe, op, is_common ? share : 192);
  add_family(recipe, "limits", FAMILY_LIMITS, (struct family_size){quick, 4 << 20, limits_share});
  add_family(recipe, "carries", FAMILY_CARRIES,
             (struct family_size){quick / 2, 1 << 20, carries_share});
  add_family(recipe, "digits", FAMILY_DIGITS, (struct family_size){quick / 2, 1 << 20, share});
  add_family(recipe, "lengths", FAMILY_LENGTHS, (struct family_size){quick, 4 << 20, share});
  recipe_words(recipe, op, (struct family_size){1 << 13, 1 << 17, 24});
}
