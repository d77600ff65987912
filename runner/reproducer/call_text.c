#include "runner/reproducer/call_text.h"
#include "runner/build/binding.h"
#include "runner/reproducer/calls_file.h"
#include "runner/reproducer/fixed_body.h"
#include "runner/reproducer/literal.h"
#include "runner/reproducer/quotation.h"
#include "runner/result/document.h"
#include "runner/tally/forms.h"
#include "runner/util/template.h"

#include <fnmatch.h>
#include <stdlib.h>

static const char *operand_list(const struct suite *suite) {
  int count = suite_arguments(suite);
  return count == 1 ? "a" : count == 2 ? "a, b" : "a, b, t";
}

static void set_type(struct call_text *call, int index, const char *type) {
  free(call->type[index]);
  call->type[index] = text_format("%s", type);
}

static void set_usual_types(struct call_text *call, const json_t *implementation,
                            const struct suite *suite) {
  const json_t *own_types = json_object_get(calls_of(implementation), "types");
  for (int k = 0; k <= suite->op.arity; k++) {
    struct type type = k ? suite->op.operand[k - 1] : suite->op.result;
    char name[TYPE_NAME_SIZE];
    const char *own = json_get_text(own_types, type_name(type, name));
    set_type(call, k, *own ? own : c_type_of(implementation, type));
  }
}

/* Gives a function's own C type to all that has the type of its first operand. */
static void retype(struct call_text *call, const struct suite *suite, const char *type) {
  const struct operation *op = &suite->op;
  for (int k = 0; k < op->arity; k++)
    if (type_equal(op->operand[k], op->operand[0])) set_type(call, k + 1, type);
  if (type_equal(op->result, op->operand[0]) && !suite->descriptor->converts)
    set_type(call, 0, type);
}

/* It takes over the value. */
static void set_value(struct call_text *call, char *value) {
  call->value = value;
  call->body = text_format("  return %s;", value);
}

static bool find_bound(const char *path, const char *function, const struct suite *suite,
                       struct call_text *call) {
  if (strpbrk(path, "\"\n")) return false; /* no #include can name it */
  struct binding binding = binding_of(suite, function);
  call->takes_arrays = binding.takes_arrays;
  const char *to_bool = suite->op.result.kind == TYPE_BOOL && !call->takes_arrays ? "!!" : "";
  call->preamble = text_format("#define main unused_main\n#include \"%s\"\n#undef main\n#undef "
                               "a\n#undef b\n#undef t\n#undef n\n#undef out\n",
                               path);
  if (!binding.is_named) {
    set_value(call, text_format("%s(%s)", to_bool, function));
    return true;
  }
  set_value(call, text_format("%s%s(%s)", to_bool, function, operand_list(suite)));
  /* Such a function chooses its own element, or its own carrier for a 16-bit float. */
  static const char *const zeros[] = {"0", "0, 0", "0, 0, 0"};
  char *own = text_format("__typeof__(%s%s(%s))", binding.takes_pointers ? "*" : "", function,
                          zeros[binding.arity - 1]);
  if (binding.takes_pointers || binding_has_own_half(&binding)) retype(call, suite, own);
  free(own);
  return true;
}

static bool has_mixed_radixes(const struct operation *op) {
  int left = op->operand[0].radix, right = op->arity > 1 ? op->operand[1].radix : 0;
  return left && right && left != right;
}

static bool matches(const json_t *row, const char *key, const char *text) {
  return fnmatch(json_get_text(row, key), text, FNM_EXTMATCH) == 0;
}

static const json_t *find_row(const json_t *implementation, const struct suite *suite,
                              const char *variant) {
  size_t i;
  json_t *row;
  json_array_foreach(json_object_get(calls_of(implementation), "calls"), i, row) {
    if (json_object_get(row, "implementation") &&
        !matches(row, "implementation", json_get_text(implementation, "name")))
      continue;
    if (json_get_flag(row, "mixed_radixes") && !has_mixed_radixes(&suite->op)) continue;
    if (matches(row, "suites", suite->name) && matches(row, "variant", variant)) return row;
  }
  return NULL;
}

/* The words of the name are numbered from its start, and from its end. */
static void add_words(json_t *values, const struct suite *suite) {
  int count = 1;
  for (const char *c = suite->name; *c; c++) count += *c == '.';
  const char *word = suite->name;
  for (int i = 0; i < count; i++) {
    size_t length = strcspn(word, ".");
    char *from_start = text_format("%d", i), *from_end = text_format("%d", i - count);
    json_object_set_new(values, from_start, json_stringn(word, length));
    json_object_set_new(values, from_end, json_stringn(word, length));
    free(from_start);
    free(from_end);
    word += length + 1;
  }
  json_object_set_new(values, "verb", json_stringn(suite->name, strcspn(suite->name, "_.")));
}

/* By their names in <stdint.h>, where they have any. */
static void add_limits(json_t *values, struct type type, const char *c_type) {
  bool is_signed = type_is_signed(type), is_named = !type_has_odd_width(type) && type.width <= 64;
  int digits = type.width - is_signed;
  char *greatest = is_named ? text_format("%sINT%d_MAX", is_signed ? "" : "U", type.width)
                            : text_format("((((%s)1 << %d) - 1) * 2 + 1)", c_type, digits - 1);
  char *least = !is_signed ? text_format("0")
                : is_named ? text_format("INT%d_MIN", type.width)
                           : text_format("~%s", greatest);
  json_object_set_new(values, "least", json_take_text(least));
  json_object_set_new(values, "greatest", json_take_text(greatest));
}

static void add_types(json_t *values, const json_t *implementation, const struct suite *suite,
                      const struct call_text *call) {
  if (!call->type[0] || !call->type[1]) return;
  struct type result = suite->op.result, first = type_carrier(suite->op.operand[0]);
  json_object_set_new(values, "R", json_text(call->type[0]));
  json_object_set_new(values, "A", json_text(call->type[1]));
  json_object_set_new(values, "U",
                      json_text(c_type_of(implementation, type_integer(false, result.width))));
  json_object_set_new(
      values, "W",
      json_text(c_type_of(implementation, type_integer(type_is_signed(first), 2 * first.width))));
  json_object_set_new(values, "bits", json_sprintf("%d", result.width));
  json_object_set_new(values, "sign", json_string(type_is_signed(result) ? "signed" : "unsigned"));
  add_limits(values, result, call->type[0]);
}

static void fill_from_row(const json_t *implementation, const json_t *row,
                          const struct suite *suite, const char *variant, struct call_text *call) {
  const json_t *calls = calls_of(implementation);
  json_t *values = json_pack("{ssssso}", "symbol", suite->descriptor->spelling.symbol, "operands",
                             operand_list(suite), "variant", json_text(variant));
  add_words(values, suite);
  add_types(values, implementation, suite, call);
  char *preamble = template_fill(
      json_get_text(json_object_get(row, "preamble") ? row : calls, "preamble"), values);
  call->preamble =
      text_format("%s%s", preamble, *preamble && !text_ends(preamble, "\n") ? "\n" : "");
  free(preamble);
  call->is_quoted = json_object_get(row, "bodies");
  if (call->is_quoted)
    call->body = quotation_of(json_get_text(row, "bodies"), variant,
                              json_object_get(calls, "names"), values);
  else if (json_object_get(row, "fixed_value"))
    call->body = fixed_body(implementation, json_object_get(calls, "fixed_point"),
                            json_get_text(row, "fixed_value"), suite, values);
  else if (json_object_get(row, "value"))
    set_value(call, template_fill(json_get_text(row, "value"), values));
  else
    call->body = template_fill(json_get_text(row, "body"), values);
  json_decref(values);
}

bool call_text_find(const json_t *implementation, const struct suite *suite, const char *form,
                    struct call_text *call) {
  const char *function = bound_function(implementation, suite->name, form);
  *call = (struct call_text){0};
  if (!suite->descriptor->takes_pointers) set_usual_types(call, implementation, suite);
  if (*function) return find_bound(json_get_text(implementation, "target"), function, suite, call);
  char *variant = text_format("%.*s", (int)form_variant_length(form), form);
  const json_t *row = find_row(implementation, suite, variant);
  if (*variant && json_get_flag(row, "variant_is_type")) retype(call, suite, variant);
  if (row) fill_from_row(implementation, row, suite, variant, call);
  free(variant);
  return call->body;
}

void call_text_free(struct call_text *call) {
  for (int i = 0; i < 4; i++) free(call->type[i]);
  free(call->preamble);
  free(call->value);
  free(call->body);
}
