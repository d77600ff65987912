#include "invoke.h"

#include <fenv.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>

/* The control bits of the floating-point environment, without its flags. */
static inline uint64_t control_state(void) {
#if defined __x86_64__ || defined __i386__
  uint16_t x87;
  uint32_t sse;
  __asm__ volatile("fnstcw %0\n\tstmxcsr %1" : "=m"(x87), "=m"(sse));
  return (uint64_t)(sse >> 6) << 16 | x87;
#elif defined __aarch64__
  uint64_t fpcr;
  __asm__ volatile("mrs %0, fpcr" : "=r"(fpcr));
  return fpcr;
#else
  return (uint64_t)fegetround();
#endif
}

static uint64_t usual_state;
static fenv_t loaded_environment;
static bool has_own_environment;

/* An entry of release 1.0.0 ends here. */
#define LEAST_ENTRY_SIZE offsetof(struct numcert_entry, array_types)

static const char *entry_fault(struct numcert_entry entry) {
  if (!entry.suite) return "no suite name";
  if (entry.form > NUMCERT_FLAG_AMONG) return "an unknown form";
  if (!entry.batch && (entry.form <= NUMCERT_CONSTANT || entry.form >= NUMCERT_FLAG))
    return "no batch function";
  if (entry.constant_count && !entry.constants) return "null constants";
  return entry.constant_count > 65536 ? "more than 65536 constants" : NULL;
}

static const char *check_table(const struct numcert_descriptor *shim) {
  static char message[128];
  if (!shim) return "numcert_shim() returned null";
  if (shim->abi_version != NUMCERT_ABI_VERSION) {
    snprintf(message, sizeof message, "it has ABI version %lu, and this numcert knows version %d",
             (unsigned long)shim->abi_version, NUMCERT_ABI_VERSION);
    return message;
  }
  if (shim->size < sizeof *shim) return "its descriptor's size is too small";
  if (shim->error) return shim->error;
  if (shim->entry_size < LEAST_ENTRY_SIZE || shim->entry_size > 4096 ||
      shim->entry_size % sizeof(void *))
    return "its descriptor's entry_size is not that of an entry";
  if (shim->entry_count > 1u << 20) return "its table has more than 2^20 entries";
  if (shim->entry_count && !shim->entries) return "its table is null";
  for (uint32_t i = 0; i < shim->entry_count; i++) {
    const char *fault = entry_fault(shim_entry(shim, i));
    snprintf(message, sizeof message, "entry %lu of its table has %s", (unsigned long)i,
             fault ? fault : "");
    if (fault) return message;
  }
  return NULL;
}

const struct numcert_descriptor *shim_open(shim_function *function, const char **error,
                                           bool *disturbed) {
  const struct numcert_descriptor *shim = function();
  uint64_t state = control_state();
  fegetenv(&loaded_environment);
  fesetenv(FE_DFL_ENV);
  usual_state = control_state();
  *disturbed = has_own_environment = state != usual_state;
  *error = check_table(shim);
  return *error ? NULL : shim;
}

struct numcert_entry shim_entry(const struct numcert_descriptor *shim, uint32_t index) {
  struct numcert_entry entry = {0};
  const char *start = (const char *)shim->entries + (size_t)index * shim->entry_size;
  if (shim->entry_size < sizeof entry)
    memcpy(&entry, start, LEAST_ENTRY_SIZE);
  else
    memcpy(&entry, start, sizeof entry);
  return entry;
}

/* The array that a function on pointers is given. It is never read, so where the address space
 * cannot be reserved, any range of addresses serves. */
static const void *pointer_array(void) {
  static char *array;
  size_t bytes = (size_t)1 << (sizeof(void *) == 4 ? 30 : 38);
  if (!array)
    array = mmap(NULL, bytes + 4096, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  if (array == MAP_FAILED) array = (char *)bytes; // NOLINT(performance-no-int-to-ptr)
  return array;
}

struct target {
  numcert_batch *batch;
  const void *context;
  const uint32_t *size;
  char *array[4]; /* a, b, c, out */
};

static inline void call_range(const struct target *t, size_t first, size_t n) {
  const void *in[3];
  for (int k = 0; k < 3; k++) in[k] = t->size[k] ? t->array[k] + first * t->size[k] : NULL;
  t->batch(t->array[3] + first * t->size[3], in[0], in[1], in[2], n, t->context);
}

/* Calls a part of the arrays, with the bytes on either side of its output as guards. */
static inline bool call_part(const struct target *t, size_t first, size_t n) {
  char *before = t->array[3] + first * t->size[3] - 1, *after = before + 1 + n * t->size[3];
  char old_before = *before, old_after[CALL_ELEMENT];
  memcpy(old_after, after, sizeof old_after);
  call_range(t, first, n);
  return *before == old_before && memcmp(after, old_after, sizeof old_after) == 0;
}

static bool call_tails(const struct target *t, size_t n, uint8_t *flags) {
  bool intact = true;
  if (flags) feclearexcept(FE_ALL_EXCEPT);
  for (size_t i = 0; i < n; i++) {
    intact &= call_part(t, i, 1);
    if (flags && (flags[i] = fetestexcept(FE_OVERFLOW | FE_INVALID) != 0))
      feclearexcept(FE_ALL_EXCEPT);
  }
  return intact;
}

enum { SHORT_SALTS = 16, SPLITS = CALL_CASES / 2, SPLIT_STRIDE = 633 };

uint32_t pattern_salts(enum pattern pattern) {
  if (pattern_combines(pattern)) return 4 * SPLITS;
  return pattern == PATTERN_LENGTHS || pattern_has_offsets(pattern) ? SHORT_SALTS : 1;
}

/* Lengths k and 256 - k in turn, so that each pair starts at the same alignment. */
static bool call_lengths(const struct target *t, size_t n, uint32_t salt) {
  bool intact = true;
  for (size_t first = 0, piece = 0, length; first < n; first += length, piece++) {
    size_t k = salt % SHORT_SALTS + piece / 2 % 8 * SHORT_SALTS + 1;
    length = piece % 2 ? 256 - k : k;
    if (length > n - first) length = n - first;
    intact &= call_part(t, first, length);
  }
  return intact;
}

/* Even salts give the short lengths. Odd ones cut the block in two, each at another place; the
 * stride is odd and near the golden section, so that any few of them are spread out. */
static bool call_any_lengths(const struct target *t, size_t n, uint32_t salt) {
  if (salt % 2 == 0) return call_lengths(t, n, salt / 2);
  size_t split = salt / 2 * SPLIT_STRIDE % SPLITS + 1;
  if (split >= n) return call_part(t, 0, n);
  bool intact = call_part(t, 0, split);
  return call_part(t, split, n - split) && intact;
}

static bool call_windows(const struct target *t, size_t n) {
  bool intact = true;
  for (size_t first = 0; first < n; first += WINDOW_STRIDE) intact &= call_part(t, first, WINDOW);
  return intact;
}

/* How many elements past an aligned address array number `k` starts. */
static size_t array_offset(const struct call *call, size_t k) {
  uint32_t turn = pattern_combines(call->pattern) ? call->salt / 2 : call->salt;
  bool odd_turn = (turn + turn / SHORT_SALTS + turn / SPLITS) % 2;
  bool unaligned =
      pattern_has_offsets(call->pattern) && (call->pattern != PATTERN_IN_PLACE_LENGTHS || odd_turn);
  return unaligned ? (2 * turn + 1 + OFFSET_SKEW * k) % OFFSETS : 0;
}

static bool call_constants(const struct target *t, size_t n, uint32_t operand) {
  bool intact = true;
  size_t size = t->size[operand];
  const char *values = t->array[operand];
  for (size_t first = 0, end = 1; first < n; first = end++) {
    while (end < n && memcmp(values + first * size, values + end * size, size) == 0) end++;
    intact &= call_part(t, first, end - first);
  }
  return intact;
}

enum { ROOM = CALL_CASES * CALL_ELEMENT + 4 * CALL_MARGIN, GUARD = 0xc3 };

void guards_set(void *out, size_t bytes) {
  memset((char *)out - CALL_MARGIN, GUARD, CALL_MARGIN);
  memset((char *)out + bytes, GUARD, CALL_MARGIN);
}

static bool is_guard(const char *bytes) {
  return *bytes == (char)GUARD && memcmp(bytes, bytes + 1, CALL_MARGIN - 1) == 0;
}

bool guards_intact(const void *out, size_t bytes) {
  return is_guard((const char *)out - CALL_MARGIN) && is_guard((const char *)out + bytes);
}

static bool call_in_pattern(const struct target *t, const struct call *call, uint32_t constant,
                            uint8_t *flags) {
  if (pattern_has_places(call->pattern)) return call_windows(t, call->n);
  switch (call->pattern) {
  case PATTERN_TAIL: return call_tails(t, call->n, call->options & CALL_FLAGS ? flags : NULL);
  case PATTERN_LENGTHS: return call_lengths(t, call->n, call->salt);
  case PATTERN_CONSTANT: return call_constants(t, call->n, constant);
  case PATTERN_UNALIGNED_LENGTHS:
  case PATTERN_IN_PLACE_LENGTHS: return call_any_lengths(t, call->n, call->salt);
  default: return call_part(t, 0, call->n);
  }
}

/* The shim works on copies here, which also shows whether it wrote to its operands. */
__attribute__((noinline)) static unsigned call_on_copies(const struct numcert_entry *entry,
                                                         const struct call *call, void *const in[3],
                                                         void *out, uint8_t *flags) {
  static _Alignas(64) char room[4][ROOM];
  struct target t = {entry->batch,
                     call->options & CALL_POINTERS ? pointer_array() : entry->context,
                     call->size,
                     {0}};
  void *const original[4] = {in[0], in[1], in[2], out};
  size_t n = call->n;
  for (size_t k = 0; k < 4; k++) {
    t.array[k] = room[k] + CALL_MARGIN + array_offset(call, k) * t.size[k];
    if (t.size[k]) memcpy(t.array[k], original[k], n * t.size[k]);
  }
  if (pattern_is_in_place(call->pattern))
    t.array[0] = memcpy(t.array[3], original[0], n * t.size[3]);
  guards_set(t.array[3], n * t.size[3]);
  bool intact = call_in_pattern(&t, call, entry->constant_operand, flags);
  unsigned trouble = intact && guards_intact(t.array[3], n * t.size[3]) ? 0 : CALL_OVERRAN;
  for (size_t k = pattern_is_in_place(call->pattern); k < 3; k++)
    if (t.size[k] && memcmp(t.array[k], original[k], n * t.size[k]) != 0)
      trouble |= CALL_CHANGED_INPUT;
  memcpy(original[3], t.array[3], n * t.size[3]);
  return trouble;
}

unsigned invoke(const struct numcert_descriptor *shim, const struct call *call, void *const in[3],
                void *out, uint8_t *flags) {
  static const int modes[] = {FE_TONEAREST, FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};
  /* Every release's entry starts with the members that a call needs. */
  const struct numcert_entry *entry =
      (const void *)((const char *)shim->entries + (size_t)call->entry * shim->entry_size);
  uint64_t state = usual_state;
  if (has_own_environment) fesetenv(&loaded_environment);
  if (has_own_environment || call->mode) {
    fesetround(modes[call->mode]);
    state = control_state();
  }
  unsigned trouble = 0;
  if (call->options & CALL_WATCH)
    trouble = call_on_copies(entry, call, in, out, flags);
  else
    entry->batch(out, in[0], call->size[1] ? in[1] : NULL, call->size[2] ? in[2] : NULL, call->n,
                 entry->context);
  if (control_state() != state) trouble |= CALL_DISTURBED;
  if (has_own_environment || trouble & CALL_DISTURBED)
    fesetenv(FE_DFL_ENV);
  else if (call->mode)
    fesetround(FE_TONEAREST);
  return trouble;
}
