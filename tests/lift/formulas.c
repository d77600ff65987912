#include "tests/lift/formulas.h"
#include "runner/util/fail.h"
#include "tests/lift/draws.h"

#include <stdlib.h>

enum {
  FLAGS_VARIABLE = 32,
  FIRST_VECTOR,
  TRIES = 12,
  MOST_STEPS = 40,
  GE_PLACE = 5,
  GE_BIT = 16,
  X86_COUNT = 1
};
enum { X86_FLAGS = 0x8c5, UNMAPPED = 0x30000000, X86_LESS = 12, ARM_LESS = 11 };
static const uint64_t arm_flags = 0xf0000000;

static const struct architecture *machine(const struct formulas *f) {
  return f->executor->code->architecture;
}
static int word_bits(const struct formulas *f) { return 8 * machine(f)->word_bytes; }
static term variable(int number, int width) { return term_variable(ORIGIN_OPERAND, number, width); }
static size_t vector_words(const struct formulas *f) {
  return (size_t)(machine(f)->vectors * machine(f)->vector_bytes) / 8;
}
static uint64_t flag_mask(const struct formulas *f) {
  return machine(f)->family == FAMILY_X86 ? X86_FLAGS : arm_flags;
}
static size_t flag_place(const struct formulas *f, int word) {
  return f->executor->code->lifter.places.flags + (size_t)(word * machine(f)->word_bytes);
}

/* The general registers from which an instruction's addresses and targets follow. */
static uint32_t address_registers(const struct code *code, const struct lifted *instruction) {
  uint32_t *of_temporary = allocate((size_t)instruction->temporaries + 1, sizeof(uint32_t)),
           found = 0;
  FOR_EACH (s, instruction->statement, instruction->statements) {
    uint32_t of[MOST_OPERANDS] = {0}, all = 0;
    for (int k = 0; k < s->operands; k++)
      all |= of[k] = s->constant[k] ? 0 : of_temporary[s->temporary[k]];
    uint64_t number = s->kind == STATEMENT_GET
                          ? (term_word(s->constant[0]) - code->lifter.places.generals) /
                                (size_t)code->architecture->word_bytes
                          : UINT64_MAX;
    if (s->width)
      of_temporary[s->result] = number < (uint64_t)code->architecture->generals ? 1u << number
                                : s->kind == STATEMENT_LOAD                     ? 0
                                                                                : all;
    if (s->kind == STATEMENT_LOAD || s->kind == STATEMENT_STORE) found |= of[0];
    if (s->kind == STATEMENT_JUMP || s->kind == STATEMENT_RETURN) found |= of[1];
  }
  free(of_temporary);
  return found | (text_starts(instruction->text, "rep") ? 1u << X86_COUNT : 0);
}

static void fix_addresses(struct formulas *f, int attempt) {
  for (int i = 0; i < machine(f)->generals; i++) {
    uint64_t offset = random_word() % 4 ? 32 * (random_word() % 3) : random_word() % 64;
    bool is_pointer = attempt == 0 || random_word() % 2;
    f->start.general[i] =
        is_pointer ? MEMORY_ADDRESS + TRIAL_MEMORY / 2 + offset : random_word() % 9;
  }
  f->start.general[machine(f)->stack_pointer] = MEMORY_ADDRESS + TRIAL_MEMORY / 2;
  f->has_fixed_memory = attempt >= TRIES / 2;
  uint64_t word = UNMAPPED + 4 * (random_word() % 64);
  if (machine(f)->word_bytes == 4) word |= word << 32;
  for (size_t at = 0; at < TRIAL_MEMORY; at += sizeof word)
    memcpy(f->start.memory + at, &word, sizeof word);
  f->executor->span[0] =
      (struct span){MEMORY_ADDRESS, MEMORY_ADDRESS + TRIAL_MEMORY, true, sizeof word,
                    f->has_fixed_memory ? term_of_bits(64, word) : NULL};
}

static void set_registers(const struct formulas *f) {
  struct executor *e = f->executor;
  const struct register_places *places = &e->code->lifter.places;
  int bits = word_bits(f);
  for (int i = 0; i < machine(f)->generals; i++)
    general_write(e, i,
                  f->fixed_generals >> i & 1 ? term_of_bits(bits, f->start.general[i])
                                             : variable(i, bits));
  for (size_t i = 0; i < vector_words(f); i++)
    register_write(e, places->vectors + 8 * i, variable(FIRST_VECTOR + (int)i, 64));
  term flags = variable(FLAGS_VARIABLE, bits);
  register_write(e, flag_place(f, 1), term_and(flags, term_of_bits(bits, flag_mask(f))));
  for (int i = 0; i < 4 && machine(f)->family == FAMILY_ARM; i++)
    register_write(e, flag_place(f, GE_PLACE + i),
                   term_resize(term_extract(flags, GE_BIT + i, 1), bits, false));
  register_write(e, places->thread, term_unknown(bits));
  control_start(e);
}

/* False if some path cannot be followed, or goes round in the code. */
static bool run(struct formulas *f, struct path path, int steps) {
  struct executor *e = f->executor;
  bool is_other_set = machine(f)->family == FAMILY_ARM && path.address / 2 == CODE_ADDRESS / 2;
  if (path.address - f->start.address >= f->start.length && !is_other_set) {
    *APPEND(f->ends.path, f->ends.count) = path;
    return path.address >= CODE_PAGE && path.address < INT32_MAX; /* others may be in use */
  }
  bool is_straight =
      !path.from || path.from->next == path.address || text_starts(path.from->text, "rep ");
  struct paths next = {0};
  if (is_straight && steps < MOST_STEPS) step(e, path, &next);
  bool is_followed = is_straight && steps < MOST_STEPS;
  FOR_EACH (successor, next.path, next.count) is_followed &= run(f, *successor, steps + 1);
  FOR_EACH (event, e->event, e->events) is_followed &= event->kind != EVENT_UNKNOWN;
  free(next.path);
  return is_followed;
}

static term from_flags(const struct formulas *f, const char *helper, int condition,
                       const term record[4]) {
  static const char *const prefixes[FAMILIES] = {"amd64g", "arm64g", "armg"};
  bool takes_five = machine(f)->family == FAMILY_X86 && condition >= 0;
  struct vex_operation operation;
  operation_named(KEPT("%s_calculate_%s", prefixes[machine(f)->family], helper), &operation);
  struct use use = {&operation, machine(f)->family, "", word_bits(f),
                    .x = {term_of_int(64, condition)}};
  memcpy(use.x + takes_five, record, 4 * sizeof(term));
  if (condition >= 0 && !takes_five)
    use.x[0] = term_or(use.x[0], term_of_int(word_bits(f), condition << 4));
  return operation_apply(use);
}

/* "Less" has a short cut of its own. If that disagrees with the flags, they are spoilt here. */
static term flags_at_end(const struct formulas *f) {
  bool is_x86 = machine(f)->family == FAMILY_X86;
  term record[4];
  for (int i = 0; i < 4; i++)
    record[i] = register_read(f->executor, flag_place(f, i), (size_t)machine(f)->word_bytes);
  term flags = from_flags(f, is_x86 ? "rflags_all" : "flags_nzcv", -1, record),
       zero = term_of_int(word_bits(f), 0);
  term less = from_flags(f, "condition", is_x86 ? X86_LESS : ARM_LESS, record);
  term plainly_less =
      from_flags(f, "condition", is_x86 ? X86_LESS : ARM_LESS, (term[]){zero, flags, zero, zero});
  if (!(less->origins & ORIGIN_UNKNOWN))
    flags = term_select(term_equal(less, plainly_less), flags, term_not(flags));
  for (int i = 0; i < 4 && machine(f)->family == FAMILY_ARM; i++)
    flags = term_with_bits(
        flags, GE_BIT + i,
        term_not(term_equals_int(register_read(f->executor, flag_place(f, GE_PLACE + i), 4), 0)));
  return flags;
}

static void add_claim(struct formulas *f, size_t offset, term value) {
  *APPEND(f->claim, f->claims) =
      (struct claim_about_trial){f->executor->path, offset, (size_t)value->width / 8, value};
}

static void claim_end(struct formulas *f, struct path *end) {
  struct executor *e = f->executor;
  e->path = end;
  add_claim(f, offsetof(struct trial, address), term_of_bits(word_bits(f), end->address));
  add_claim(f, offsetof(struct trial, flags), flags_at_end(f));
  for (int i = 0; i < machine(f)->generals; i++)
    add_claim(f, offsetof(struct trial, general) + 8 * (size_t)i, general_read(e, i));
  for (size_t i = 0; i < vector_words(f); i++)
    add_claim(f, offsetof(struct trial, vectors) + 8 * i,
              register_read(e, e->code->lifter.places.vectors + 8 * i, 8));
  for (size_t at = 0; at < TRIAL_MEMORY; at += 8)
    add_claim(f, offsetof(struct trial, memory) + at,
              store_read(&end->store, &e->origin, MEMORY_ADDRESS + at, 8));
}

static void make_models(struct formulas *f) {
  struct list roots = {0};
  FOR_EACH (end, f->ends.path, f->ends.count) {
    claim_end(f, end);
    list_add(&roots, guard_condition(end->guard));
  }
  FOR_EACH (claim, f->claim, f->claims) list_add(&roots, claim->value);
  FOR_EACH (event, f->executor->event, f->executor->events) list_add(&roots, event->condition);
  for (int k = 0; k < 2; k++) f->model[k] = model_of((const term *)roots.item, roots.count);
  FOR_EACH (x, f->model[1].walk.term, f->model[1].walk.count) {
    f->has_floats |= (*x)->precision != 0;
    if ((*x)->kind == TERM_VARIABLE)
      model_set(&f->model[1], *x, term_of_int((*x)->width, -1)->value);
  }
  list_free(&roots);
}

bool formulas_make(struct formulas *f, struct executor *e, const struct trial *code) {
  uint32_t fixed = 1u << e->code->architecture->stack_pointer;
  for (uint64_t at = code->address; at < code->address + code->length;
       at = code_instruction(e->code, at)->next)
    fixed |= address_registers(e->code, code_instruction(e->code, at));
  for (int attempt = 0; attempt < TRIES; attempt++) {
    struct path path = {.address = code->address};
    *f = (struct formulas){e, *code, .fixed_generals = fixed};
    fix_addresses(f, attempt);
    memory_start(e);
    e->events = 0;
    e->path = &path;
    set_registers(f);
    bool is_followed = run(f, path, 0);
    if (is_followed) make_models(f);
    if (is_followed) return true;
    formulas_free(f);
  }
  return false;
}

struct trial formulas_trial(const struct formulas *f, uint64_t style) {
  struct trial trial = f->start;
  uint64_t drawn[32 + (TRIAL_VECTORS + TRIAL_MEMORY) / 8];
  draw_lanes(style, drawn, sizeof drawn);
  for (int i = 0; i < 32; i++)
    if (!(f->fixed_generals >> i & 1)) trial.general[i] = drawn[i];
  memcpy(trial.vectors, drawn + 32, TRIAL_VECTORS);
  if (!f->has_fixed_memory) memcpy(trial.memory, drawn + 32 + TRIAL_VECTORS / 8, TRIAL_MEMORY);
  trial.flags = random_word();
  return trial;
}

static uint64_t word_at(const struct trial *trial, size_t offset, size_t bytes) {
  uint64_t word = 0;
  memcpy(&word, (const char *)trial + offset, bytes);
  return word;
}

static size_t offset_of_variable(term x) {
  if (x->origins == ORIGIN_ELEMENT)
    return offsetof(struct trial, memory) + 8 * (size_t)(x->detail / OPERAND_SPANS);
  if (x->detail >= FIRST_VECTOR)
    return offsetof(struct trial, vectors) + 8 * (size_t)(x->detail - FIRST_VECTOR);
  return x->detail == FLAGS_VARIABLE ? offsetof(struct trial, flags)
                                     : offsetof(struct trial, general) + 8 * (size_t)x->detail;
}

static void evaluate(struct model *model, const struct trial *before) {
  FOR_EACH (x, model->walk.term, model->walk.count)
    if ((*x)->kind == TERM_VARIABLE && (*x)->origins != ORIGIN_UNKNOWN)
      model_set_bits(model, *x, word_at(before, offset_of_variable(*x), 8));
  model_evaluate(model);
}

/* A term does not say which NaN an operation gives. This has the bits of each lane where both are
 * one. */
static uint64_t nan_lanes(uint64_t a, uint64_t b) {
  static const uint64_t infinities[][2] = {
      {16, 0x7c00}, {32, 0x7f800000}, {64, 0x7ff0000000000000}};
  uint64_t lanes = 0;
  for (size_t i = 0; i < 3; i++)
    for (uint64_t width = infinities[i][0], low = 0, all = UINT64_MAX >> (64 - width); low < 64;
         low += width)
      if ((a >> low & all / 2) > infinities[i][1] && (b >> low & all / 2) > infinities[i][1])
        lanes |= all << low;
  return lanes;
}

static bool has_nan(const struct model *model) {
  FOR_EACH (x, model->walk.term, model->walk.count)
    if ((*x)->precision &&
        nan_lanes((uint64_t)model_bits(model, *x), (uint64_t)model_bits(model, *x)) >>
                ((*x)->width - 1) &
            1)
      return true;
  return false;
}

static const char *claim_fault(const struct formulas *f, const struct claim_about_trial *claim,
                               const struct trial *after) {
  uint64_t said = (uint64_t)model_bits(&f->model[0], claim->value),
           got = word_at(after, claim->offset, claim->bytes);
  uint64_t matters = ~(said ^ (uint64_t)model_bits(&f->model[1], claim->value));
  if (claim->offset == offsetof(struct trial, flags))
    matters &= flag_mask(f) | (machine(f)->family == FAMILY_ARM ? 0xfu << GE_BIT : 0);
  if (f->has_floats) matters &= ~nan_lanes(said, got);
  bool is_of_memory =
      claim->offset >= offsetof(struct trial, memory); /* where a lane may straddle words */
  if (!((said ^ got) & matters) || (is_of_memory && has_nan(&f->model[0]))) return NULL;
  return KEPT("byte %zu of the trial is %jx, and not %jx", claim->offset, (uintmax_t)got,
              (uintmax_t)said);
}

const char *formulas_fault(struct formulas *f, const struct trial *before,
                           const struct trial *after) {
  for (int k = 0; k < 2; k++) evaluate(&f->model[k], before);
  bool has_trapped = after->address - before->address < before->length, should_trap = false;
  FOR_EACH (event, f->executor->event, f->executor->events)
    should_trap |= model_holds(&f->model[0], event->condition);
  if (has_trapped || should_trap)
    return has_trapped == should_trap ? NULL : has_trapped ? "it traps" : "it does not trap";
  size_t checked = 0;
  FOR_EACH (claim, f->claim, f->claims) {
    if (!model_holds(&f->model[0], guard_condition(claim->end->guard))) continue;
    if (claim_fault(f, claim, after)) return claim_fault(f, claim, after);
    checked++;
  }
  return checked ? NULL : "no path is taken";
}

void formulas_free(struct formulas *f) {
  FOR_EACH (end, f->ends.path, f->ends.count) store_free(&end->store);
  free(f->ends.path);
  free(f->claim);
  for (int k = 0; k < 2; k++) model_free(&f->model[k]);
}
