/* Registers and memory. What a program may write to is unknown until it does, so a proof holds
 * whatever earlier calls have left there. */
#include "runner/lift/executor.h"

#include <stdlib.h>

enum { WORD = 8, SSE_BYTES = 16 };

void control_start(struct executor *e) {
  enum { FLOAT_FLAGS = 4, FPSCR_BITS = 32 };
  size_t place = e->code->lifter.places.control;
  if (e->code->architecture->family == FAMILY_X86) register_write(e, place, term_of_int(64, 1));
  if (e->code->architecture->family == FAMILY_ARM)
    register_write(
        e, place, term_concat(term_unknown(FLOAT_FLAGS), term_of_int(FPSCR_BITS - FLOAT_FLAGS, 0)));
}

static const struct span *span_over(const struct executor *e, uint64_t start, size_t bytes) {
  FOR_EACH (span, &e->span[0], SPANS)
    if (span->start < span->end && start < span->end && start + bytes > span->start) return span;
  return NULL;
}

static void fill_elements(const struct executor *e, const struct span *span, uint64_t start,
                          struct cell *cells) {
  for (uint64_t at = start > span->start ? start : span->start;
       at < start + CHUNK && at < span->end; at += span->element) {
    size_t index = (at - span->start) / span->element;
    cells_write(cells + (at - start), span->uniform ? span->uniform
                                                    : element_variable(index, (int)(span - e->span),
                                                                       8 * (int)span->element));
  }
}

/* Null unless some of its bytes are loaded, and none may change. */
static term constant_word(struct executor *e, uint64_t address) {
  uint64_t value = 0;
  bool is_loaded = false;
  for (size_t i = 0; i < WORD; i++) {
    const struct area *area = code_area(e->code, address + i);
    if (area && area->kind == AREA_VARIABLE) return NULL;
    if (area) value |= (uint64_t)code_byte(e->code, address + i) << 8 * i;
    is_loaded |= area != NULL;
  }
  return is_loaded ? term_of_bits(8 * WORD, value) : NULL;
}

static void fill(void *executor, uint64_t start, struct cell *cells) {
  struct executor *e = executor;
  const struct span *span = span_over(e, start, CHUNK);
  bool is_registers = start < e->code->lifter.places.size;
  for (size_t i = 0; i < CHUNK; i += WORD) {
    term word = is_registers ? term_of_int(8 * WORD, 0) : span ? NULL : constant_word(e, start + i);
    if (!word) word = term_unknown(8 * WORD);
    if (!span && !term_is_constant(word)) numbering_add(&e->state_addresses, word, start + i);
    cells_write(cells + i, word);
  }
  FOR_EACH (array, &e->span[0], OPERAND_SPANS)
    if (array->element) fill_elements(e, array, start, cells);
}

void memory_start(struct executor *e) {
  store_free(&e->origin.filled);
  e->origin = (struct origin_of_memory){.fill = fill, .context = e};
}

term register_read(struct executor *e, size_t offset, size_t bytes) {
  return store_read(&e->path->store, &e->origin, offset, bytes);
}

void register_write(struct executor *e, size_t offset, term value) {
  store_write(&e->path->store, &e->origin, offset, value);
}

static size_t general_offset(const struct code *code, int number) {
  return code->lifter.places.generals + (size_t)(number * code->architecture->word_bytes);
}

term general_read(struct executor *e, int number) {
  return register_read(e, general_offset(e->code, number),
                       (size_t)e->code->architecture->word_bytes);
}

void general_write(struct executor *e, int number, term value) {
  register_write(e, general_offset(e->code, number), value);
}

/* Of "r3", "sp" or "lr". Any other base is taken to be aligned. */
static bool is_base_aligned(struct executor *e, const char *name, uint64_t alignment) {
  const struct architecture *arm = e->code->architecture;
  int number = text_starts(name, "sp")   ? arm->stack_pointer
               : text_starts(name, "lr") ? arm->link
               : *name == 'r'            ? (int)strtol(name + 1, NULL, 10)
                                         : NO_REGISTER;
  term base = number == NO_REGISTER ? term_truth(false)
                                    : placement_settled(&e->placements, general_read(e, number));
  return term_is_zero(term_resize(base, __builtin_ctzll(alignment), false));
}

/* VEX rounds some of these addresses down. One of NEON's may also promise an alignment, as in
 * [r0:128]. */
static bool is_aligned_on_arm(struct executor *e, uint64_t address) {
  static const char *const strict[] = {"ldrd", "strd", "ldm",  "stm", "vldr",
                                       "vstr", "vldm", "vstm", NULL};
  const char *text = e->instruction->text, *open = strrchr(text, '['),
             *colon = open ? strchr(open, ':') : NULL;
  const char *base = (open ? open : strchrnul(text, ' ')) + 1;
  if (colon) return is_base_aligned(e, base, strtoul(colon + 1, NULL, 10) / 8);
  return !text_starts_any(text, strict) ||
         (address % sizeof(uint32_t) == 0 && is_base_aligned(e, base, sizeof(uint32_t)));
}

/* VEX checks this for some of the older SSE instructions only. */
static bool is_misaligned(struct executor *e, uint64_t address, size_t bytes) {
  static const char *const lenient[] = {"v", "movup", "movdqu", "lddqu", NULL};
  enum family family = e->instruction ? e->code->architecture->family : FAMILIES;
  if (family == FAMILY_ARM) return !is_aligned_on_arm(e, address);
  return family == FAMILY_X86 && bytes == SSE_BYTES && address % SSE_BYTES &&
         !text_starts_any(e->instruction->mnemonic, lenient);
}

/* Why an access cannot be followed, or null. */
static const char *obstacle(struct executor *e, uint64_t address, size_t bytes, bool writes) {
  const struct span *span = span_over(e, address, bytes);
  if (is_misaligned(e, address, bytes))
    return "it uses an address that is not aligned as the instruction needs";
  if (span && address >= span->start && address + bytes <= span->end)
    return writes && !span->is_writable ? "it writes to an operand's array" : NULL;
  const struct area *first = code_area(e->code, address),
                    *last = code_area(e->code, address + bytes - 1);
  if (!first || !last)
    return "it goes beyond its arrays, or uses memory that is no variable of the program";
  return writes && (first->kind != AREA_VARIABLE || last->kind != AREA_VARIABLE)
             ? "it writes to a constant"
             : NULL;
}

/* Leaves out the places that cannot be followed. A place in a table may be chosen by the arrays'
 * length. */
static struct alternatives places_of(struct executor *e, term address, size_t bytes, term condition,
                                     bool writes) {
  term settled = placement_settled(&e->placements, address);
  if (settled != address && term_is_constant(settled) && code_area(e->code, term_word(settled)))
    placement_seen(&e->placements, -e->path->address, address);
  struct alternatives places = alternatives_of(e, settled, condition);
  size_t kept = 0;
  FOR_EACH (place, places.alternative, places.count) {
    const char *text = obstacle(e, place->value, bytes, writes);
    if (text) executor_event(e, EVENT_UNKNOWN, term_and(condition, place->condition), text);
    if (!text) places.alternative[kept++] = *place;
  }
  places.count = kept;
  return places;
}

term memory_read(struct executor *e, term address, size_t bytes, term condition) {
  struct alternatives places = places_of(e, address, bytes, condition, false);
  term value = places.count || term_is_ones(condition) ? NULL : term_unknown(8 * (int)bytes);
  FOR_EACH (place, places.alternative, places.count) {
    term there = store_read(&e->path->store, &e->origin, place->value, bytes);
    value = value ? term_select(place->condition, there, value) : there;
  }
  free(places.alternative);
  return value;
}

bool memory_write(struct executor *e, term address, term value, term condition) {
  size_t bytes = (size_t)value->width / 8;
  struct alternatives places = places_of(e, address, bytes, condition, true);
  FOR_EACH (place, places.alternative, places.count) {
    term happens = term_and(condition, place->condition);
    term stored =
        term_is_ones(happens)
            ? value
            : term_select_parts(happens, value,
                                store_read(&e->path->store, &e->origin, place->value, bytes));
    store_write(&e->path->store, &e->origin, place->value, stored);
  }
  free(places.alternative);
  return places.count || !term_is_ones(condition);
}
