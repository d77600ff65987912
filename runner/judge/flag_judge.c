#include "runner/judge/flag_judge.h"

#include "oracle/value.h"
#include "runner/util/fail.h"
#include "suites/specification/suite.h"

/* The judge adds this to the byte of a case for which a clear flag ends up wrong. */
enum { MISRAISED = 128 };

struct flag_judge {
  struct caller *caller;
  struct trace *trace;
  struct suite flag;
  struct judge of_flag;
  struct block own;       /* whether each case raises it; the operands are borrowed */
  struct block candidate; /* of fillers or partners */
  struct block groups;    /* cases, each followed by its filler and its partner */
  void *filler[3];
  uint8_t *got;
};

struct flag_judge *flag_judge_new(struct caller *caller, struct trace *trace) {
  struct flag_judge *judge = allocate(1, sizeof *judge);
  *judge = (struct flag_judge){caller, trace, .candidate = block_new(), .groups = block_new(),
                               .got = block_array()};
  judge->own =
      (struct block){.answer = block_array(), .out = block_array(), .status = block_array()};
  for (int k = 0; k < 3; k++) judge->filler[k] = block_array();
  return judge;
}

void flag_judge_begin(struct flag_judge *judge, const struct assignment *work) {
  suite_of_flag(&work->check->suite, &judge->flag);
  judge->of_flag =
      judge_for(&judge->flag, work->judge.kernels, MODE_NEAREST, !work->judge.screen.answer);
}

static uint8_t right_result(bits raises) {
  return NUMCERT_FLAG_KEPT | (raises ? NUMCERT_FLAG_RAISED : 0);
}

bool flag_is_wrong(const struct suite *suite, const bits x[3], bits got) {
  return got != right_result(case_raises_flag(suite, x));
}

bits flag_faults(bits got) {
  unsigned faults =
      (unsigned)(got ^ NUMCERT_FLAG_KEPT) & ~(unsigned)(NUMCERT_FLAG_RAISED | NUMCERT_FLAG_UNEVEN);
  bool is_everywhere = got & MISRAISED && !(got & NUMCERT_FLAG_UNEVEN);
  return (bits)__builtin_popcount(faults) + is_everywhere;
}

static void answer(struct flag_judge *judge, const struct filled_block *filled) {
  const uint8_t *raises = judge->own.answer;
  size_t i = (size_t)(mix(filled->first) % filled->n);
  bits x[3], exact;
  memcpy(judge->own.in, filled->block->in, sizeof judge->own.in);
  bool has_outside = block_answer(&judge->of_flag, &judge->own, filled->n);
  block_case(filled_operation(filled), filled->block, i, x);
  if (has_outside || (filled->sampled &&
                      (!suite_answer(&judge->flag, x, MODE_NEAREST, &exact) || exact != raises[i])))
    trace_quit(judge->trace, END_INTERNAL,
               "the screen and the oracle disagree about the flag of %s",
               filled->work->check->name);
}

static void copy_element(struct type type, void *to, size_t at, const void *from, size_t i) {
  size_t size = type_size(type);
  memcpy((char *)to + at * size, (const char *)from + i * size, size);
}

/* Tries one case as the filler of each that has none. A scalar operand stays as it is. */
static void try_filler(struct flag_judge *judge, const struct filled_block *filled,
                       unsigned scalars, const bits x[3], bool has_filler[BLOCK]) {
  const struct operation *op = filled_operation(filled);
  const struct block *candidate = &judge->candidate;
  uint8_t is_outside[BLOCK] = {0};
  if (!memchr(has_filler, false, BLOCK)) return;
  for (int k = 0; k < op->arity; k++)
    for (size_t i = 0; i < BLOCK; i++)
      value_store(op->operand[k], candidate->in[k], i,
                  scalars >> k & 1 ? value_load(op->operand[k], filled->block->in[k], i) : x[k]);
  if (block_answer(&filled->work->judge, candidate, BLOCK))
    memcpy(is_outside, candidate->status, BLOCK);
  for (size_t i = 0; i < BLOCK; i++)
    for (int k = 0; k < op->arity && is_outside[i]; k++)
      copy_element(op->operand[k], candidate->in[k], i, filled->block->in[k], i);
  block_answer(&judge->of_flag, candidate, BLOCK);
  for (size_t i = 0; i < BLOCK; i++) {
    if (has_filler[i] || is_outside[i] || ((const uint8_t *)candidate->answer)[i]) continue;
    for (int k = 0; k < op->arity; k++)
      copy_element(op->operand[k], judge->filler[k], i, candidate->in[k], i);
    has_filler[i] = true;
  }
}

/* A filler is in the domain and does not raise the flag, so that the flag of a whole array is its
 * case's. Where none is found, the case fills the array itself. */
static void find_fillers(struct flag_judge *judge, const struct filled_block *filled,
                         unsigned scalars) {
  const struct operation *op = filled_operation(filled);
  const uint8_t *raises = judge->own.answer, *quiet = memchr(raises, 0, filled->n);
  bool has_filler[BLOCK] = {false};
  bits x[3];
  for (int k = 0; k < op->arity; k++)
    memcpy(judge->filler[k], filled->block->in[k], BLOCK * type_size(op->operand[k]));
  try_filler(judge, filled, scalars, (bits[]){0, 0, 0}, has_filler);
  try_filler(judge, filled, scalars, (bits[]){0, 1, 0}, has_filler);
  if (quiet) block_case(op, filled->block, (size_t)(quiet - raises), x);
  if (quiet) try_filler(judge, filled, scalars, x, has_filler);
}

/* A case's partner has the opposite operands, if those are in the domain, and is else the case. It
 * is left in `candidate`. */
static void find_partners(struct flag_judge *judge, const struct filled_block *filled,
                          unsigned scalars) {
  const struct operation *op = filled_operation(filled);
  const struct block *candidate = &judge->candidate;
  for (int k = 0; k < op->arity; k++) {
    struct type type = op->operand[k];
    bits flipped = type_is_float(type) ? (bits)1 << (type.width - 1) : low_bits(type.width);
    for (size_t i = 0; i < BLOCK; i++)
      value_store(type, candidate->in[k], i,
                  value_load(type, filled->block->in[k], i) ^ (scalars >> k & 1 ? 0 : flipped));
  }
  if (!block_answer(&filled->work->judge, candidate, BLOCK)) return;
  for (size_t i = 0; i < BLOCK; i++)
    for (int k = 0; k < op->arity && candidate->status[i] != STATUS_ANSWERED; k++)
      copy_element(op->operand[k], candidate->in[k], i, filled->block->in[k], i);
}

static void call_among_fillers(struct flag_judge *judge, const struct filled_block *filled,
                               const struct form *form, size_t n) {
  enum { STRIDE = NUMCERT_FLAG_STRIDE, GROUPS = BLOCK / 4 };
  const struct operation *op = filled_operation(filled);
  const struct block *groups = &judge->groups;
  find_fillers(judge, filled, form->scalars);
  find_partners(judge, filled, form->scalars);
  for (size_t first = 0; first < n; first += GROUPS) {
    size_t count = n - first < GROUPS ? n - first : GROUPS;
    for (int k = 0; k < op->arity; k++) {
      const void *from[STRIDE] = {filled->block->in[k], [NUMCERT_FLAG_FILLER] = judge->filler[k],
                                  [NUMCERT_FLAG_PARTNER] = judge->candidate.in[k]};
      for (size_t i = 0; i < STRIDE * count; i++)
        copy_element(op->operand[k], groups->in[k], i, from[i % STRIDE], first + i / STRIDE);
    }
    caller_call_entry(judge->caller, filled->work, form, groups->in, STRIDE * count, groups->out);
    for (size_t i = 0; i < count; i++)
      judge->got[first + i] = ((const uint8_t *)groups->out)[STRIDE * i];
  }
}

/* A listed case fills its block, and any wrong result of a copy stands for it. */
void flag_judge_form(struct flag_judge *judge, const struct filled_block *filled,
                     struct form_results *results) {
  const struct form *form = &filled->work->check->form[results->form];
  const uint8_t *restrict raises = judge->own.answer;
  uint8_t *restrict got = judge->got;
  uint16_t *restrict marks = results->marks, any = 0;
  size_t n = filled->work->stage->singly ? BLOCK : filled->n;
  answer(judge, filled);
  memset(got, 0, BLOCK);
  if (form->pattern == PATTERN_FLAG_AMONG)
    call_among_fillers(judge, filled, form, n);
  else
    caller_call_entry(judge->caller, filled->work, form, filled->block->in, n, got);
  for (size_t i = filled->n; i < n && *got == right_result(*raises); i++) *got = got[i];
  for (size_t i = 0; i < BLOCK; i++)
    any |= marks[i] =
        i < filled->n && got[i] != right_result(raises[i]) ? mark_of(RULE_STICKY_FLAG) : 0;
  for (size_t i = 0; any && i < filled->n; i++)
    if (got[i] & NUMCERT_FLAG_UNEVEN || (got[i] ^ right_result(raises[i])) & NUMCERT_FLAG_RAISED)
      got[i] |= MISRAISED;
  results->broken = any ? BROKE(RULE_STICKY_FLAG) : 0;
  results->raw = got;
  results->got =
      type_equal(form->result, filled_operation(filled)->result) ? got : filled->block->answer;
}
