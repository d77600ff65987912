/* Calling one form of the shim on a block, and making its output fit to judge. */
#include "oracle/value.h"
#include "runner/judge/desk.h"

_Static_assert((int)BLOCK == (int)CALL_CASES && (int)BLOCK_MARGIN >= (int)CALL_MARGIN,
               "one block size");

/* A wrong result can equal the poison by chance, so a unit repeats only this many calls to tell. */
enum { MOST_RECHECKS = 4 };

static void beat(struct trace *trace) {
  uint64_t beats = atomic_load_explicit(&trace->beat, memory_order_relaxed);
  atomic_store_explicit(&trace->beat, beats + 1, memory_order_relaxed);
}

struct call desk_call_of(const struct desk *desk, const struct form *form) {
  const struct suite *suite = &desk->tested->suite;
  struct call call = {.entry = form->entry,
                      .pattern = form->pattern,
                      .options = CALL_WATCH,
                      .n = BLOCK,
                      .mode = desk->stage->mode};
  if (form->pattern == PATTERN_TAIL && suite->advisory & BROKE(RULE_FLAGS))
    call.options |= CALL_FLAGS;
  if (suite->family == &midpoint_pointer_family) call.options |= CALL_POINTERS;
  for (int k = 0; k < 4; k++) {
    struct type type = k < 3 ? suite->op.operand[k] : form->result;
    call.size[k] = (uint32_t)type_size(type);
    call.x87 |= (uint32_t)type_is_f80(type) << k;
  }
  return call;
}

static void run(struct desk *desk, const struct pass *pass, const struct call *call, void *out) {
  unsigned trouble;
  beat(desk->trace);
  if (desk->shim) {
    trouble = invoke(desk->shim, call, pass->block->in, out, desk->flags);
  } else if (!connection_call(&desk->host, call, pass->block->in, out, desk->flags, &trouble)) {
    desk->trace->host_status = connection_stop(&desk->host, 2);
    desk_quit(desk, END_HOST_LOST, "the host program ended");
  }
  beat(desk->trace);
  if (trouble & CALL_OVERRAN) desk_break(desk, RULE_OVERRUN);
  if (trouble & CALL_CHANGED_INPUT) desk_break(desk, RULE_CHANGED_INPUT);
  if (trouble & CALL_DISTURBED) desk->tally.disturbed = true;
  if (trouble & CALL_LOADED_LIBRARY) desk->tally.loaded_library = true;
  for (size_t i = 0; call->x87 >> 3 && i < call->n; i++)
    ((u128 *)out)[i] &= low_bits(80); /* padding is free */
}

/* A result that equals the poison is unwritten if it also keeps another poison. */
static void check_written(struct desk *desk, const struct pass *pass, const struct call *call,
                          const void *got) {
  if (desk->rechecks++ >= MOST_RECHECKS || pattern_is_in_place(call->pattern)) return;
  struct type raw = type_integer(false, 8 * (int)call->size[3]);
  bits mask = low_bits(raw.width);
  void *again = desk->scratch[0];
  for (size_t i = 0; i < call->n; i++)
    value_store(raw, again, i, value_load(raw, pass->block->answer, i) ^ ~POISON);
  struct call watched = *call;
  watched.options |= CALL_WATCH;
  run(desk, pass, &watched, again);
  for (size_t i = 0; i < call->n; i++) {
    bits answer = value_load(raw, pass->block->answer, i);
    if (value_load(raw, got, i) == ((answer ^ POISON) & mask) &&
        value_load(raw, again, i) == ((answer ^ ~POISON) & mask))
      desk_break(desk, RULE_UNWRITTEN);
  }
}

/* Between binary formats of up to 64 bits, a shift in 128 bits restates a value exactly. */
static bool restate(struct type from, bits value, struct type to, bits *restated) {
  int shift = from.exponent - to.exponent;
  if (from.radix != 2 || to.radix != 2 || from.width > 64 || to.width > 64 || shift < -63 ||
      shift > 62)
    return fixed_restate(from, value, to, restated);
  i128 rep = integer_value(from, value),
       scaled = shift < 0 ? rep >> -shift : (i128)((u128)rep << shift);
  *restated = (bits)scaled & low_bits(to.width);
  return integer_value(to, *restated) == scaled && (shift >= 0 || !(value & low_bits(-shift)));
}

static bool is_only_wider(struct type from, struct type to) {
  return type_has_rep(from) && type_has_rep(to) && from.radix == to.radix &&
         from.exponent == to.exponent && from.width > to.width && from.width <= 64;
}

/* Results of another type than the suite's stay in `raw`. One that the suite's type cannot hold
 * becomes some wrong value. */
static void run_restating(struct desk *desk, const struct pass *pass, const struct call *call,
                          struct type from, void *got) {
  struct type to = desk->tested->suite.op.result;
  desk->kernels->repeat(desk->raw, type_size(from), BLOCK, POISON);
  run(desk, pass, call, desk->raw);
  if (is_only_wider(from, to)) {
    desk->kernels->narrow(from, desk->raw, to, pass->block->answer, got);
    return;
  }
  for (size_t i = 0; i < call->n; i++) {
    bits value;
    if (!restate(from, value_load(from, desk->raw, i), to, &value))
      value = value_load(to, pass->block->answer, i) ^ NO_NEIGHBOUR;
    value_store(to, got, i, value);
  }
}

/* A listed case fills its block, and a wrong result at any place stands for it. */
static bool fold_copies(struct desk *desk, const struct pass *pass, const struct form *form,
                        void *got) {
  size_t size = type_size(desk->tested->suite.op.result), raw_size = type_size(form->result);
  for (size_t i = 0; i < BLOCK; i++) {
    if (memcmp((char *)got + i * size, pass->block->answer, size) == 0) continue;
    memmove(got, (char *)got + i * size, size);
    memmove(desk->raw, (char *)desk->raw + i * raw_size, raw_size);
    return true;
  }
  return false;
}

/* Each stage starts at another salt, so that short ones do not all try the same lengths. The start
 * is a multiple of this, so that the short lengths still come in order. */
enum { SALT_STRIDE = 64 };

uint32_t stage_salt(const struct stage *stage, uint64_t first) {
  uint64_t start = mix(stage->segment.seed + (uint64_t)stage->segment.rows) * SALT_STRIDE;
  return (uint32_t)(start + first / BLOCK);
}

struct salts {
  uint32_t first, count;
};

/* A listed case meets every length and offset of a pattern. */
static struct salts salts_for(const struct desk *desk, const struct pass *pass,
                              enum pattern pattern) {
  if (pattern_combines(pattern) && desk->keeps_salt) return (struct salts){desk->kept_salt, 1};
  if (desk->stage->singly) return (struct salts){0, pattern_salts(pattern)};
  if (pattern_combines(pattern)) return (struct salts){stage_salt(desk->stage, pass->first), 1};
  return (struct salts){(uint32_t)(pass->first / BLOCK), 1};
}

bool desk_call(struct desk *desk, const struct pass *pass, int index, void *got) {
  const struct form *form = &desk->tested->form[index];
  struct type type = desk->tested->suite.op.result;
  struct call call = desk->calls[index];
  struct salts salts = salts_for(desk, pass, form->pattern);
  if (form->pattern != PATTERN_LOOP && !desk->stage->singly) call.n = (uint32_t)pass->n;
  if (pass->unwatched && !pass->outside) call.options &= ~(uint32_t)CALL_WATCH;
  size_t size = type_size(type);
  bool same_type = type_equal(form->result, type);
  desk->trace->form = index;
  for (uint32_t i = 0; i < salts.count; i++) {
    call.salt = salts.first + i;
    if (same_type)
      run(desk, pass, &call, got);
    else
      run_restating(desk, pass, &call, form->result, got);
    if (desk->stage->singly && fold_copies(desk, pass, form, got)) break;
  }
  if (pass->n < BLOCK)
    memcpy((char *)got + pass->n * size, (char *)pass->block->answer + pass->n * size,
           (BLOCK - pass->n) * size);
  if (!desk->kernels->differ(pass->block->answer, got, size)) return false;
  if (desk->kernels->mark_differences(pass->block->answer, got, size, desk->marks) && same_type)
    check_written(desk, pass, &call, got);
  return true;
}
