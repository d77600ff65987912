#include "runner/build/binding.h"

#include "runner/build/c_text.h"
#include "runner/build/contract_file.h"
#include "runner/build/scalars.h"
#include "runner/util/fail.h"
#include "runner/util/selection.h"
#include "suites/language/syntax.h"

#include <ctype.h>

static const char *qualified_end(const char *c) {
  while (is_name_character(*c) || text_starts(c, "::")) c += *c == ':' ? 2 : 1;
  return c;
}

bool is_function_name(const char *text) {
  const char *c = qualified_end(text);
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

const char *reference_variant(const char *variant) {
  return KEPT("numcert's reference %s", variant);
}

static const char *with_usual_names(const struct suite *suite, const char *typed) {
  if (!suite->op.specification) return typed;
  struct text text;
  FILE *out = text_open(&text);
  const char *rest = typed;
  size_t length;
  for (const char *at = typed; (at = next_name(typed, at, &length)); at += length) {
    int k = operand_named(suite->op.specification, at, length);
    if (k < 0) continue;
    fprintf(out, "%.*s%c", (int)(at - rest), rest, "abt"[k % 3]);
    rest = at + length;
  }
  fputs(rest, out);
  return text_keep(text_close(&text));
}

struct binding binding_of(const struct suite *suite, const char *typed) {
  const char *function = with_usual_names(suite, typed);
  struct binding b = {*suite,
                      typed,
                      function,
                      is_function_name(function),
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
  if (binding_mistake(&b)) die(EXIT_USAGE, "--bind %s: %s", b.suite.name, binding_mistake(&b));
  return b;
}

/* Others would swallow the code that follows, and so put the blame on another binding. */
static bool has_matching_parentheses(const char *text) {
  int depth = 0;
  for (; *text && depth >= 0; text = token_end(text)) depth += (*text == '(') - (*text == ')');
  return !depth;
}

const char *binding_mistake(const struct binding *b) {
  const struct specification *specification = b->suite.op.specification;
  for (int k = 0; k < 3 && !b->is_named; k++) {
    const char name[] = {"abt"[k], 0};
    int operand = operand_named(specification, name, 1);
    if (names(b->typed, name) && (operand < 0 || operand >= b->arity))
      return KEPT("'%s' uses %s, which is no operand of that suite", b->typed, name);
  }
  if (names(b->typed, "out") && names(b->typed, "n") && !b->takes_arrays && specification)
    return "a call on arrays needs the names out and n, so give the operands others";
  if (has_matching_parentheses(b->function)) return NULL;
  return KEPT("the parentheses in '%s' do not match", b->typed);
}

const char *binding_title(const struct binding *b) {
  return b->section ? KEPT("%s: [%s]", b->section->place, b->section->name)
                    : KEPT("--bind %s=%s", b->suite.name, b->typed);
}

const char *binding_callee(const struct binding *b) {
  const char *text = b->function;
  size_t length;
  if (b->is_named) return KEPT("%.*s", (int)(qualified_end(text) - text), text);
  for (const char *at = text; (at = next_name(text, at, &length)); at += length) {
    const char *end = qualified_end(at), *next = end + strspn(end, " ");
    bool is_called = *next == '(' || (*end == '<' && !strchr(" <=", end[1]) && strchr(end, '>'));
    if (is_called && !binding_owns_name(b, at, length)) return KEPT("%.*s", (int)(end - at), at);
  }
  return NULL;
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
