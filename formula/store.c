/* The table of all terms, and what is known of each one's range. */
#include "formula/store.h"

#include <stdlib.h>

enum { FIRST_SLOTS = 1 << 12 };

static struct {
  term *slot;
  size_t slots, count;
} table;

void *formula_allocate(size_t count, size_t size) {
  void *memory = calloc(count ? count : 1, size);
  if (!memory) abort();
  return memory;
}

size_t terms_made(void) { return table.count; }

static size_t hash_of(term x) {
  const uint64_t multiplier = 0x9e3779b97f4a7c15;
  uint64_t hash = (uint64_t)x->kind << 40 ^ (uint64_t)x->width << 24 ^ (uint32_t)x->detail;
  for (int k = 0; k < term_arity(x); k++) hash = hash * multiplier + x->operand[k]->number;
  for (size_t i = 0; term_is_constant(x) && i < mpz_size(x->value); i++)
    hash = (hash ^ hash >> 32) * multiplier + mpz_getlimbn(x->value, (mp_size_t)i);
  hash = (hash ^ hash >> 32) * multiplier;
  return (size_t)((hash ^ hash >> 29) * multiplier >> 32);
}

static bool is_same(term x, term y) {
  if (x->kind != y->kind || x->width != y->width || x->detail != y->detail) return false;
  if (x->kind == TERM_CONSTANT) return mpz_cmp(x->value, y->value) == 0;
  if (x->kind == TERM_VARIABLE) return x->origins == y->origins;
  return x->precision == y->precision && x->operand_precision == y->operand_precision &&
         memcmp(x->operand, y->operand, sizeof x->operand) == 0;
}

static term *slot_for(term x) {
  size_t i = hash_of(x) & (table.slots - 1);
  while (table.slot[i] && !is_same(table.slot[i], x)) i = (i + 1) & (table.slots - 1);
  return &table.slot[i];
}

static void make_room(void) {
  if (2 * table.count < table.slots) return;
  term *old = table.slot;
  size_t old_slots = table.slots;
  table.slots = old_slots ? 2 * old_slots : FIRST_SLOTS;
  table.slot = formula_allocate(table.slots, sizeof(term));
  for (size_t i = 0; i < old_slots; i++)
    if (old[i]) *slot_for(old[i]) = old[i];
  free(old);
}

static int length_of(const mpz_t value) {
  return mpz_sgn(value) ? (int)mpz_sizeinbase(value, 2) : 0;
}

static void bound_constant(struct term *x) {
  INTEGER(value);
  integer_as_signed(value, x->value, x->width);
  if (mpz_sgn(value) < 0) mpz_com(value, value);
  x->signed_bits = length_of(value) + 1;
  x->unsigned_bits = length_of(x->value);
  x->low_zeros = mpz_sgn(x->value) ? (int)mpz_scan1(x->value, 0) : x->width;
}

static void bound_by_either(struct term *x, term a, term b, int carry) {
  x->unsigned_bits = int_max(a->unsigned_bits, b->unsigned_bits) + carry;
  x->signed_bits = int_max(a->signed_bits, b->signed_bits) + carry;
  x->low_zeros = int_min(a->low_zeros, b->low_zeros);
}

static void bound_concat(struct term *x, term high, term low) {
  x->unsigned_bits = high->unsigned_bits ? high->unsigned_bits + low->width : low->unsigned_bits;
  x->signed_bits = high->signed_bits + low->width;
  x->low_zeros = low->low_zeros == low->width ? low->width + high->low_zeros : low->low_zeros;
}

static void bound_operation(struct term *x, term a, term b) {
  switch (x->kind) {
  case TERM_NOT:
  case TERM_SHIFT_SIGNED: x->signed_bits = a->signed_bits; break;
  case TERM_AND:
    bound_by_either(x, a, b, 0);
    x->unsigned_bits = int_min(a->unsigned_bits, b->unsigned_bits);
    break;
  case TERM_OR:
  case TERM_XOR: bound_by_either(x, a, b, 0); break;
  case TERM_SELECT: bound_by_either(x, b, x->operand[2], 0); break;
  case TERM_ADD: bound_by_either(x, a, b, 1); break;
  case TERM_SUBTRACT:
    bound_by_either(x, a, b, 1);
    x->unsigned_bits = x->width;
    break;
  case TERM_CONCAT: bound_concat(x, a, b); break;
  case TERM_EXTRACT:
    x->unsigned_bits = int_max(a->unsigned_bits - x->detail, 0);
    x->signed_bits = int_max(a->signed_bits - x->detail, 1);
    x->low_zeros = int_max(a->low_zeros - x->detail, 0);
    break;
  case TERM_SIGN_EXTEND:
    x->signed_bits = a->signed_bits;
    x->low_zeros = a->low_zeros;
    break;
  case TERM_MULTIPLY:
    x->unsigned_bits = a->unsigned_bits + b->unsigned_bits;
    x->signed_bits = a->signed_bits + b->signed_bits;
    x->low_zeros = a->low_zeros + b->low_zeros;
    break;
  case TERM_QUOTIENT:
  case TERM_REMAINDER:
  case TERM_SHIFT_RIGHT: x->unsigned_bits = a->unsigned_bits; break;
  case TERM_ROOT: x->unsigned_bits = (a->unsigned_bits + 1) / 2; break;
  default: break;
  }
}

static void bound(struct term *x) {
  x->unsigned_bits = x->signed_bits = x->width;
  x->low_zeros = 0;
  if (term_is_constant(x)) bound_constant(x);
  if (x->operand[0]) bound_operation(x, x->operand[0], x->operand[1]);
  x->unsigned_bits = int_min(x->unsigned_bits, x->width);
  x->signed_bits = int_min(int_min(x->signed_bits, x->unsigned_bits + 1), x->width);
  x->low_zeros = int_min(x->low_zeros, x->width);
}

static term store(struct term *shape) {
  make_room();
  term *slot = slot_for(shape);
  if (*slot) return *slot;
  struct term *x = formula_allocate(1, sizeof *x);
  *x = *shape;
  if (term_is_constant(x)) mpz_init_set(x->value, shape->value);
  x->number = table.count++;
  bound(x);
  return *slot = x;
}

term term_of_integer(int width, const mpz_t value) {
  INTEGER(reduced);
  mpz_fdiv_r_2exp(reduced, value, (mp_bitcnt_t)width);
  struct term shape = {.kind = TERM_CONSTANT, .width = width, .value = {*reduced}};
  return store(&shape);
}

term term_of_bits(int width, bits value) {
  INTEGER(number);
  integer_set(number, type_integer(false, 128), value);
  return term_of_integer(width, number);
}

term term_of_int(int width, int64_t value) {
  INTEGER(number);
  integer_set(number, type_integer(true, 64), (uint64_t)value);
  return term_of_integer(width, number);
}

term term_variable(enum origin origin, int number, int width) {
  return store(
      &(struct term){.kind = TERM_VARIABLE, .width = width, .detail = number, .origins = origin});
}

int64_t term_int(term x) {
  INTEGER(value);
  integer_as_signed(value, x->value, x->width);
  return (int64_t)integer_bits(value);
}

uint64_t term_word(term x) { return (uint64_t)integer_bits(x->value); }

term term_intern(struct term shape) {
  INTEGER(result);
  mpz_srcptr values[3] = {0};
  bool are_constants = true;
  for (int k = 0; k < term_arity(&shape); k++) {
    shape.origins |= shape.operand[k]->origins;
    are_constants &= term_is_constant(shape.operand[k]);
    values[k] = shape.operand[k]->value;
  }
  if (are_constants && term_compute(result, &shape, values))
    return term_of_integer(shape.width, result);
  term x = store(&shape);
  return x->low_zeros >= x->unsigned_bits ? term_of_int(x->width, 0) : x;
}
