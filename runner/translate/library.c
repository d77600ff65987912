/* Calls of functions that the IR only declares. */
#include "runner/translate/machine.h"

#include <stdlib.h>

enum { LARGEST_BLOCK = 1 << 22 };

static bool is_among(const char *name, const char *const *names) {
  while (*names && strcmp(name, *names) != 0) names++;
  return *names;
}

static size_t size_operand(struct machine *m, ir_value call, unsigned index) {
  int64_t size = machine_constant(m, operand_of(m, call, index), "the size of a block of memory");
  if (size < 0 || size > LARGEST_BLOCK)
    machine_refuse(m, "it uses a block of memory that is too large for the prover");
  return (size_t)size;
}

static term moved(term address, size_t offset) {
  return term_add(address, term_of_bits(address->width, offset));
}

static void fill(struct machine *m, term address, term byte, size_t size) {
  for (size_t i = 0; i < size; i++) memory_store(m, moved(address, i), byte);
}

static term allocated(struct machine *m, size_t size, bool is_zeroed) {
  if (size > LARGEST_BLOCK) machine_refuse(m, "it allocates too much memory for the prover");
  struct cell *cells = allocate(size + 1, sizeof *cells);
  for (size_t i = 0; i < size && is_zeroed; i++) cells_write(cells + i, term_of_int(8, 0));
  return machine_address(
      m, machine_add_object(m, (struct object){.kind = OBJECT_HEAP, .size = size, .cells = cells}));
}

static char *string_operand(struct machine *m, ir_value call, unsigned index) {
  char *text = memory_string(m, operand_of(m, call, index));
  if (!text) machine_refuse(m, "it uses a null string");
  return text;
}

/* Only conversions without a width: %s, %c, %d and %u, the last two of any length. */
static char *formatted(struct machine *m, ir_value call, unsigned next) {
  struct text text;
  FILE *out = text_open(&text);
  for (const char *format = string_operand(m, call, next++); *format; format++) {
    if (*format != '%') {
      fputc(*format, out);
      continue;
    }
    format += 1 + strspn(format + 1, "lz");
    if (!*format || !strchr("scdu", *format) || next >= llvm.GetNumArgOperands(call))
      machine_refuse(m, "it prints with a format that the prover does not know");
    term x = operand_of(m, call, next);
    if (*format == 's') fputs(string_operand(m, call, next), out);
    if (*format == 'c') fputc((int)machine_constant(m, x, "a character"), out);
    if (*format == 'd') fprintf(out, "%lld", (long long)machine_constant(m, x, "a number"));
    if (*format == 'u')
      fprintf(out, "%llu",
              (unsigned long long)machine_constant(m, term_resize(x, 64, false), "a number"));
    next++;
  }
  return text_close(&text);
}

static size_t print_to_string(struct machine *m, ir_value call) {
  const char *text = formatted(m, call, 2);
  size_t length = strlen(text), room = size_operand(m, call, 1);
  for (size_t i = 0; i <= length && i < room; i++)
    memory_store(m, moved(operand_of(m, call, 0), i), term_of_int(8, i + 1 < room ? text[i] : 0));
  return length;
}

/* What shims use to build their tables. Null for any other function. */
static term call_while_loading(struct machine *m, const char *name, ir_value call) {
  static const char *const ignored[] = {"__cxa_atexit", "atexit", "free", "_ZNSt8ios_base4InitC1Ev",
                                        NULL};
  ir_type type = llvm.TypeOf(call);
  int width = llvm.GetTypeKind(type) == IR_VoidTypeKind ? 1 : type_bits(m, type);
  if (is_among(name, ignored)) return term_of_int(width, 0);
  if (strcmp(name, "malloc") == 0) return allocated(m, size_operand(m, call, 0), false);
  if (strcmp(name, "calloc") == 0)
    return allocated(m, size_operand(m, call, 0) * size_operand(m, call, 1), true);
  if (strcmp(name, "strlen") == 0) return term_of_bits(width, strlen(string_operand(m, call, 0)));
  if (strcmp(name, "strcmp") == 0)
    return term_of_int(width, strcmp(string_operand(m, call, 0), string_operand(m, call, 1)));
  if (strcmp(name, "snprintf") == 0) return term_of_bits(width, print_to_string(m, call));
  return NULL;
}

static void end_lifetime(struct machine *m, term address) {
  struct place place = place_of(address);
  if (place.object == NO_NUMBER || m->object[place.object].kind != OBJECT_LOCAL)
    machine_refuse(m, "it ends the life of something that is no variable");
  state_forget(m->state, m->object[place.object].slot);
}

/* What the sanitisers' handlers stand for; null for any other function. */
static const char *undefined_by(const char *name) {
  static const char prefix[] = "__ubsan_handle_";
  static const char *const texts[][2] = {
      {"add_overflow", "an addition overflows"},
      {"sub_overflow", "a subtraction overflows"},
      {"mul_overflow", "a multiplication overflows"},
      {"negate_overflow", "a negation overflows"},
      {"divrem_overflow", "it divides by zero, or a division overflows"},
      {"shift_out_of_bounds",
       "a shift's count is out of range, or a left shift is of a negative value or overflows"},
      {"float_cast_overflow", "a float does not fit the integer type that it is converted to"},
      {"out_of_bounds", "an index is outside its array"},
      {"invalid_builtin", "a builtin gets an operand that it is not defined for"}};
  for (size_t i = 0; i < sizeof texts / sizeof *texts && text_starts(name, prefix); i++)
    if (text_starts(name + strlen(prefix), texts[i][0])) return texts[i][1];
  return NULL;
}

/* False for a function that is none of those that act on memory or on the path. */
static bool act(struct machine *m, const char *name, ir_value call) {
  static const char *const copies[] = {"llvm.memcpy.p", "llvm.memmove.p", NULL};
  static const char *const aborts[] = {"llvm.trap", "llvm.ubsantrap", "abort", "exit",
                                       "_exit",     "__assert_fail",  NULL};
  if (text_starts_any(name, copies))
    memory_copy(m, operand_of(m, call, 0), operand_of(m, call, 1), size_operand(m, call, 2));
  else if (text_starts(name, "llvm.memset.p"))
    fill(m, operand_of(m, call, 0), operand_of(m, call, 1), size_operand(m, call, 2));
  else if (text_starts(name, "llvm.lifetime."))
    end_lifetime(m, operand_of(m, call, llvm.GetNumArgOperands(call) - 1));
  else if (strcmp(name, "llvm.assume") == 0)
    machine_event(m, EVENT_UNDEFINED, term_not(operand_of(m, call, 0)), "an assumption is false");
  else if (undefined_by(name))
    machine_event(m, EVENT_UNDEFINED, term_truth(true), undefined_by(name));
  else if (text_starts(name, "llvm.stacksave"))
    machine_refuse(m, "it has an array whose length varies");
  else if (is_among(name, aborts))
    machine_stop(m, EVENT_ABORT, text_format("it calls %s", name));
  else
    return false;
  return true;
}

term call_library(struct machine *m, const char *name, ir_value call) {
  if (act(m, name, call)) return NULL;
  term result = compute_function(m, name, call);
  if (!result) result = compute_x86_function(m, name, call);
  if (!result && m->is_loading) result = call_while_loading(m, name, call);
  if (!result)
    machine_refuse(m, "it calls %s, whose code the prover does not have",
                   ir_title(llvm.GetNamedFunction(m->program->module, name)));
  return result;
}
