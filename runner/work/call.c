/* Calling one form of the shim on a block, and making its output fit to judge. */
#include "oracle/value.h"
#include "runner/work/bench.h"

#include <stdarg.h>
#include <unistd.h>

_Static_assert((int)BLOCK == (int)CALL_CASES && (int)BLOCK_MARGIN >= (int)CALL_MARGIN,
               "one block size");

/* A wrong result can equal the poison by chance, so a unit repeats only this many calls to tell. */
enum { MOST_RECHECKS = 4 };

void bench_quit(struct bench *bench, int end, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(bench->whereabouts->message, sizeof bench->whereabouts->message, format, arguments);
  va_end(arguments);
  bench->whereabouts->end = (unsigned)end;
  _exit(1);
}

void bench_break(struct bench *bench, enum rule rule) {
  bench->whereabouts->breakage = rule;
  bench_quit(bench, END_BREAKAGE, "%s", rule_name(rule));
}

static void beat(struct whereabouts *whereabouts) {
  uint64_t beats = atomic_load_explicit(&whereabouts->beat, memory_order_relaxed);
  atomic_store_explicit(&whereabouts->beat, beats + 1, memory_order_relaxed);
}

static struct call call_of(const struct bench *bench, const struct pass *pass,
                           const struct form *form) {
  const struct suite *suite = &bench->offer->suite;
  bool padded = form->pattern == PATTERN_LOOP || bench->stage->singly;
  bool plain = pass->stepped && !pass->outside &&
               (form->pattern == PATTERN_LOOP || form->pattern == PATTERN_SCALAR) && bench->shim &&
               !(bench->stage->forms & (bench->stage->forms - 1));
  struct call call = {.entry = form->entry,
                      .pattern = form->pattern,
                      .options = plain ? 0 : CALL_WATCH,
                      .n = padded ? BLOCK : (uint32_t)pass->n,
                      .salt = (uint32_t)(pass->first / BLOCK),
                      .mode = bench->stage->mode};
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

static void run(struct bench *bench, const struct pass *pass, const struct call *call, void *out) {
  unsigned trouble;
  beat(bench->whereabouts);
  if (bench->shim) {
    trouble = invoke(bench->shim, call, pass->block->in, out, bench->flags);
  } else if (!peer_call(&bench->host, call, pass->block->in, out, bench->flags, &trouble)) {
    bench->whereabouts->host_status = peer_stop(&bench->host, 2);
    bench_quit(bench, END_HOST_LOST, "the host program ended");
  }
  beat(bench->whereabouts);
  if (trouble & CALL_OVERRAN) bench_break(bench, RULE_OVERRUN);
  if (trouble & CALL_CHANGED_INPUT) bench_break(bench, RULE_CHANGED_INPUT);
  if (trouble & CALL_DISTURBED) bench->tally.disturbed = true;
  for (size_t i = 0; call->x87 >> 3 && i < call->n; i++)
    ((u128 *)out)[i] &= low_bits(80); /* padding is free */
}

/* A result that equals the poison is unwritten if it also keeps another poison. */
static void check_written(struct bench *bench, const struct pass *pass, const struct call *call,
                          const void *got) {
  if (bench->rechecks++ >= MOST_RECHECKS || call->pattern == PATTERN_IN_PLACE) return;
  struct type raw = type_integer(false, 8 * (int)call->size[3]);
  bits mask = low_bits(raw.width);
  void *again = bench->scratch[0];
  for (size_t i = 0; i < call->n; i++)
    value_store(raw, again, i, value_load(raw, pass->block->answer, i) ^ ~POISON);
  run(bench, pass, call, again);
  for (size_t i = 0; i < call->n; i++) {
    bits answer = value_load(raw, pass->block->answer, i);
    if (value_load(raw, got, i) == ((answer ^ POISON) & mask) &&
        value_load(raw, again, i) == ((answer ^ ~POISON) & mask))
      bench_break(bench, RULE_UNWRITTEN);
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

/* Results of another type than the suite's stay in `raw`. One that the suite's type cannot hold
 * becomes some wrong value. */
static void run_restating(struct bench *bench, const struct pass *pass, const struct call *call,
                          struct type from, void *got) {
  struct type to = bench->offer->suite.op.result;
  bench->kernels->repeat(bench->raw, type_size(from), BLOCK, POISON);
  run(bench, pass, call, bench->raw);
  for (size_t i = 0; i < call->n; i++) {
    bits value;
    if (!restate(from, value_load(from, bench->raw, i), to, &value))
      value = value_load(to, pass->block->answer, i) ^ 1;
    value_store(to, got, i, value);
  }
}

/* A listed case fills its block, and a wrong result at any place stands for it. */
static bool fold_copies(struct bench *bench, const struct pass *pass, const struct form *form,
                        void *got) {
  size_t size = type_size(bench->offer->suite.op.result), raw_size = type_size(form->result);
  for (size_t i = 0; i < BLOCK; i++) {
    if (memcmp((char *)got + i * size, pass->block->answer, size) == 0) continue;
    memmove(got, (char *)got + i * size, size);
    memmove(bench->raw, (char *)bench->raw + i * raw_size, raw_size);
    return true;
  }
  return false;
}

bool bench_call(struct bench *bench, const struct pass *pass, int index, void *got) {
  const struct form *form = &bench->offer->form[index];
  struct type type = bench->offer->suite.op.result;
  struct call call = call_of(bench, pass, form);
  size_t size = type_size(type);
  bool same_type = type_equal(form->result, type);
  bool varies = form->pattern == PATTERN_LENGTHS || form->pattern == PATTERN_UNALIGNED;
  bench->whereabouts->form = index;
  for (;; call.salt++) {
    if (same_type)
      run(bench, pass, &call, got);
    else
      run_restating(bench, pass, &call, form->result, got);
    if (!bench->stage->singly || fold_copies(bench, pass, form, got) || !varies ||
        call.salt + 1 >= CALL_SALTS)
      break;
  }
  if (pass->n < BLOCK)
    memcpy((char *)got + pass->n * size, (char *)pass->block->answer + pass->n * size,
           (BLOCK - pass->n) * size);
  if (!bench->kernels->differ(pass->block->answer, got, size)) return false;
  if (bench->kernels->mark_differences(pass->block->answer, got, size, bench->marks) && same_type)
    check_written(bench, pass, &call, got);
  return true;
}
