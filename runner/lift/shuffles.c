/* VEX's operations that only move bits. Of two operands, the first is the higher. */
#include "runner/lift/operations.h"

enum { LOW, HIGH };
enum { KEEPS, ZEROES };

static term joined(const struct use *u) {
  term result = NULL;
  for (int k = MOST_OPERANDS; k-- > 0;)
    if (u->x[k]) result = above(u->x[k], result);
  return result;
}

static term high_half(const struct use *u) { return lane_of(u->x[0], u->width, 1); }
static term numbered_part(const struct use *u) {
  return lane_of(u->x[0], u->width, number_of(u, 2));
}
static term with_low_part(const struct use *u) { return term_with_bits(u->x[0], 0, u->x[1]); }

static term without_high_part(const struct use *u) {
  return term_resize(term_extract(u->x[0], 0, u->width - number_of(u, 0)), u->width, false);
}

static term interleaved(const struct use *u) {
  int width = number_of(u, 0), half = u->width / width / 2;
  term result = NULL;
  for (int i = 0; i < 2 * half; i++)
    result = above(lane_of(u->x[!(i % 2)], width, option_of(u) * half + i / 2), result);
  return result;
}

static term every_other_interleaved(const struct use *u) {
  int width = number_of(u, 0);
  term result = NULL;
  for (int i = 0; i < u->width / width; i++)
    result = above(lane_of(u->x[!(i % 2)], width, i - i % 2 + option_of(u)), result);
  return result;
}

static term every_other(const struct use *u) {
  int width = number_of(u, 0);
  term both = term_concat(u->x[0], u->x[1]), result = NULL;
  for (int i = 0; i < u->width / width; i++)
    result = above(lane_of(both, width, 2 * i + option_of(u)), result);
  return result;
}

/* False unless operand 1 or 2 is a constant below a limit. */
static bool read_index(term x, int limit, int *index) {
  *index = term_is_constant(x) ? (int)term_word(x) : limit;
  return *index < limit;
}

static term element(const struct use *u) {
  int index;
  return read_index(u->x[1], number_of(u, 1), &index) ? lane_of(u->x[0], u->width, index) : NULL;
}

static term with_element(const struct use *u) {
  int index;
  return read_index(u->x[1], number_of(u, 1), &index)
             ? term_with_bits(u->x[0], index * u->x[2]->width, u->x[2])
             : NULL;
}

static term slice(const struct use *u) {
  int bytes;
  return read_index(u->x[2], u->width / 8, &bytes)
             ? term_extract(term_concat(u->x[0], u->x[1]), 8 * bytes, u->width)
             : NULL;
}

static term repeated(const struct use *u) {
  term result = NULL;
  for (int i = 0; i < number_of(u, 1); i++) result = above(u->x[0], result);
  return result;
}

static term reversed(const struct use *u) {
  int width = number_of(u, 1);
  term result = NULL;
  for (int i = 0; i < u->width / width; i++)
    result = above(term_reverse(lane_of(u->x[0], width, i), number_of(u, 0)), result);
  return result;
}

/* The lane that the low bits of an index choose. */
static term chosen_lane(term table, int width, term index) {
  if (table->width == width) return table;
  int half = table->width / 2;
  term is_high = term_extract(index, __builtin_ctz((unsigned)(half / width)), 1);
  if (term_is_constant(is_high))
    return chosen_lane(lane_of(table, half, term_is_ones(is_high)), width, index);
  return term_select(is_high, chosen_lane(lane_of(table, half, HIGH), width, index),
                     chosen_lane(lane_of(table, half, LOW), width, index));
}

static term permuted(const struct use *u) {
  int width = number_of(u, 0);
  term result = NULL;
  for (int i = 0; i < u->width / width; i++) {
    term index = lane_of(u->x[1], width, i), lane = chosen_lane(u->x[0], width, index);
    if (option_of(u) == ZEROES) lane = term_select(term_sign(index), term_of_int(width, 0), lane);
    result = above(lane, result);
  }
  return result;
}

static term sign(const struct use *u) { return term_sign(u->x[0]); }

// clang-format off
const struct meaning shuffle_meanings[] = {
  {"?(V)#HLto?(V)#", joined, 2, WAY_WHOLE, 0},
  {"#x#toV#", joined, 4, WAY_WHOLE, 0},
  {"?(V)#HIto#", high_half, 1, WAY_WHOLE, 0},
  {"V#to?(V)#_#", numbered_part, 1, WAY_WHOLE, 0},
  {"SetV#lo#", with_low_part, 2, WAY_WHOLE, 0},
  {"ZeroHI#ofV#", without_high_part, 1, WAY_WHOLE, 0},
  {"InterleaveLO#x#", interleaved, 2, WAY_WHOLE, LOW},
  {"InterleaveHI#x#", interleaved, 2, WAY_WHOLE, HIGH},
  {"InterleaveEvenLanes#x#", every_other_interleaved, 2, WAY_WHOLE, LOW},
  {"InterleaveOddLanes#x#", every_other_interleaved, 2, WAY_WHOLE, HIGH},
  {"CatEvenLanes#x#", every_other, 2, WAY_WHOLE, LOW},
  {"CatOddLanes#x#", every_other, 2, WAY_WHOLE, HIGH},
  {"GetElem#x#", element, 2, WAY_WHOLE, 0},
  {"SetElem#x#", with_element, 3, WAY_WHOLE, 0},
  {"Slice?(V)#", slice, 3, WAY_WHOLE, 0},
  {"Dup#x#", repeated, 1, WAY_WHOLE, 0},
  {"Reverse#sIn#_x#", reversed, 1, WAY_WHOLE, 0},
  {"Perm#x#", permuted, 2, WAY_WHOLE, KEEPS},
  {"PermOrZero#x#", permuted, 2, WAY_WHOLE, ZEROES},
  {"GetMSBs#x#", sign, 1, WAY_LANES, 0},
  {0}};
// clang-format on
