#include "runner/build/binding.h"

#include "runner/build/c_text.h"
#include "runner/build/scalars.h"
#include "runner/util/fail.h"
#include "runner/util/selection.h"

#include <ctype.h>

/* A name, which in C++ may be qualified and have template arguments. */
static bool is_name(const char *text) {
  const char *c = text;
  while (is_name_character(*c) || text_starts(c, "::")) c += *c == ':' ? 2 : 1;
  if (*c && (*c != '<' || !text_ends(c, ">"))) return false;
  return !isdigit((unsigned char)*text) && !(strchr("abt", *text) && !text[1]);
}

static bool is_word(const char *name, size_t length, const char *word) {
  return length == strlen(word) && text_starts(name, word);
}

static bool is_operand(const char *name, size_t length) {
  return length == 1 && strchr("abt", *name);
}

bool binding_owns_name(const struct binding *b, const char *name, size_t length) {
  return is_operand(name, length) ||
         (b->takes_arrays && (is_word(name, length, "out") || is_word(name, length, "n")));
}

static bool names(const char *expression, const char *word) {
  size_t length;
  for (const char *at = expression; (at = next_name(expression, at, &length)); at += length)
    if (is_word(at, length, word)) return true;
  return false;
}

struct binding binding_of(const struct suite *suite, const char *function) {
  struct binding b = {*suite,
                      function,
                      is_name(function),
                      suite->descriptor->takes_pointers,
                      suite_arguments(suite),
                      .takes_arrays = false};
  b.takes_arrays =
      !b.is_named && !b.takes_pointers && names(function, "out") && names(function, "n");
  if (b.takes_arrays) b.scalars = scalars_in(function);
  return b;
}

static const char bind_help[] = "--bind takes SUITE=FUNCTION, as in add_sat.i16=my_add";

struct binding binding_read(const char *text) {
  size_t length = strcspn(text, "=");
  const char *function = text + length + (text[length] != 0);
  function += strspn(function, " ");
  if (!*function) die(EXIT_USAGE, "%s; got '%s'", bind_help, text);
  while (length && text[length - 1] == ' ') length--;
  char name[2 * SUITE_NAME_SIZE];
  snprintf(name, sizeof name, "%.*s", (int)length, text);
  struct suite suite = suite_or_exit(name);
  struct binding b = binding_of(&suite, function);
  for (int k = b.arity; k < 3 && !b.is_named; k++)
    if (names(function, (char[]){"abt"[k], 0}))
      die(EXIT_USAGE, "--bind %s: '%s' uses %c, which is no operand of that suite", b.suite.name,
          function, "abt"[k]);
  return b;
}

const char *binding_c_type(struct type type) {
  static const char *const integers[2][5] = {
      {"uint8_t", "uint16_t", "uint32_t", "uint64_t", "unsigned __int128"},
      {"int8_t", "int16_t", "int32_t", "int64_t", "__int128"}};
  if (!type_is_float(type)) return integers[type_is_signed(type)][__builtin_ctzl(type_size(type))];
  switch (type.precision) {
  case 8: return "__bf16";
  case 11: return "_Float16";
  case 24: return "float";
  case 53: return "double";
  case 64: return "long double";
  default: return "numcert_f128";
  }
}

const char *binding_constant_set(struct type type) {
  if (type_is_float(type)) return type.width == 16 ? NULL : "REALS";
  return type.width <= 8 ? "BYTES" : "EDGES";
}

bool binding_has_own_half(const struct binding *b) {
  struct type result = b->suite.op.result;
  return b->is_named && type_is_float(result) && result.width == 16 &&
         type_equal(result, b->suite.op.operand[0]);
}
