/* The shim for --bind, in two parts. First each binding becomes a function, with the user's macros
 * in force and no name of numcert's that they could take. Then the kit offers those functions. */
#include "runner/build/bound_shim.h"
#include "runner/build/plain_call.h"
#include "runner/util/text.h"
#include "suites/deviation.h"

#include <stdlib.h>

/* With numcert's names for what the binding owns; or with `as_zeros`, zeros of the operands' types.
 */
static void put_expression(FILE *out, const struct binding *b, bool as_zeros) {
  const char *rest = b->function;
  size_t length;
  for (const char *at = rest; (at = next_name(b->function, at, &length)); at += length) {
    if (!binding_owns_name(b, at, length)) continue;
    fprintf(out, "%.*s", (int)(at - rest), rest);
    if (as_zeros)
      fprintf(out, "((%s)0)", binding_c_type(b->suite.op.operand[*at != 'a']));
    else
      fprintf(out, "numcert_%.*s", (int)length, at);
    rest = at + length;
  }
  fputs(rest, out);
}

static void put_call(FILE *out, const struct binding *b) {
  static const char *const arguments[] = {"numcert_a", "numcert_a, numcert_b",
                                          "numcert_a, numcert_b, numcert_t"};
  fputs(b->suite.op.result.kind == TYPE_BOOL && !b->takes_arrays ? "!!(" : "(", out);
  if (b->is_named)
    fprintf(out, "%s(%s)", b->function, arguments[b->arity - 1]);
  else
    put_expression(out, b, false);
  fputc(')', out);
}

/* A call whose type is all that matters. The caller frees it. */
static char *call_on_zeros(const struct binding *b) {
  bool untyped = b->takes_pointers || binding_has_own_half(b);
  struct text call;
  FILE *out = text_open(&call);
  fprintf(out, "%s(", b->function);
  for (int k = 0; k < b->arity; k++) {
    if (k) fputs(", ", out);
    if (!untyped) fprintf(out, "(%s)", binding_c_type(b->suite.op.operand[k]));
    fputc('0', out);
  }
  fputc(')', out);
  return text_close(&call);
}

/* In C, a function declared with empty parentheses would take any arguments unconverted. */
static void require_prototype(FILE *out, const char *name, const char *call) {
  if (text_starts(name, "__") || strpbrk(name, ":<")) return;
  fprintf(out,
          "#if !defined __cplusplus && !defined %s\n"
          "NUMCERT_ASSERT_(!__builtin_types_compatible_p(__typeof__(%s), "
          "__typeof__(%s)(struct numcert_other_)),\n"
          "                \"%s is declared without its parameters\");\n#endif\n",
          name, name, call, name);
}

/* Whether a result that is wider than the suite's is judged by its value. */
static bool keeps_wider_result(const struct binding *b) {
  const struct operation *op = &b->suite.op;
  bool wraps = operation_wraps(op);
  return b->is_named && !b->takes_pointers && !wraps && type_has_rep(op->result) &&
         type_carrier(op->result).width < 128;
}

/* A macro may be a statement expression, whose type cannot be asked outside a function. */
static void put_value_type(FILE *out, const struct binding *b, size_t id, const char *call) {
  bool may_be_macro = !strpbrk(b->function, ":<");
  if (may_be_macro)
    fprintf(out, "#ifdef %s\ntypedef NUMCERT_ROOMY_%s_ numcert_value%zu;\n#else\n", b->function,
            type_carrier(b->suite.op.result).width < 64 ? "SHORT" : "LONG", id);
  fprintf(out, "typedef NUMCERT_WIDER_(numcert_result%zu, %s) numcert_value%zu;\n", id, call, id);
  if (may_be_macro) fputs("#endif\n", out);
}

/* The result has the first operand's type if the function's own is as wide. That cannot be asked of
 * a macro, nor of an expression with a call in it, which may be one. */
static void put_chosen_result(FILE *out, const struct binding *b, size_t id, const char *call) {
  const char *usual = binding_c_type(b->suite.op.result), *text = b->function;
  size_t length;
  fprintf(out, "#if %d", strstr(text, "({") != NULL);
  for (const char *at = text; (at = next_name(text, at, &length)); at += length)
    if (b->is_named || at[length] == '(') fprintf(out, " || defined %.*s", (int)length, at);
  fprintf(out, "\ntypedef %s numcert_result%zu;\n#else\n", usual, id);
  fprintf(out, "typedef NUMCERT_EITHER_(%s, %s, (%s", binding_c_type(b->suite.op.operand[0]), usual,
          b->is_named ? call : "");
  if (!b->is_named) put_expression(out, b, true);
  fprintf(out, ")) numcert_result%zu;\n#endif\n", id);
}

static void put_types(FILE *out, const struct binding *b, size_t id, const char *call) {
  const struct operation *op = &b->suite.op;
  bool own_half = binding_has_own_half(b);
  if (own_half)
    fprintf(out,
            "typedef __typeof__(%s) numcert_result%zu;\n"
            "NUMCERT_ASSERT_(sizeof(numcert_result%zu) == 2, \"%s must return 16 bits\");\n",
            call, id, id, b->function);
  else if (b->suite.may_keep_type && !b->takes_arrays)
    put_chosen_result(out, b, id, call);
  else
    fprintf(out, "typedef %s numcert_result%zu;\n", binding_c_type(op->result), id);
  for (int k = 0; k < 3; k++) {
    if (k < op->arity && own_half && type_equal(op->operand[k], op->result))
      fprintf(out, "typedef numcert_result%zu numcert_%c%zu;\n", id, "abt"[k], id);
    else
      fprintf(out, "typedef %s numcert_%c%zu;\n",
              k < op->arity ? binding_c_type(op->operand[k]) : "char", "abt"[k], id);
  }
  if (keeps_wider_result(b))
    put_value_type(out, b, id, call);
  else
    fprintf(out, "typedef numcert_result%zu numcert_value%zu;\n", id, id);
  if (type_is_f80(op->result) || type_is_f80(op->operand[0]) || type_is_f80(op->operand[1]))
    fputs("NUMCERT_ASSERT_(LDBL_MANT_DIG == 64, \"long double is not f80 on this target\");\n",
          out);
}

static void put_pointer_function(FILE *out, const struct binding *b, size_t id, const char *call) {
  if (b->is_named) fprintf(out, "typedef __typeof__(*%s) numcert_element%zu;\n", call, id);
  char *element = text_format("numcert_element%zu", id);
  fprintf(out, "NUMCERT_BOUND_POINTERS_(%zu, %s, %s, ", id, b->is_named ? "ELEMENT" : "ELEMENTS",
          b->is_named ? element : "char");
  put_call(out, b);
  fputs(")\n", out);
  free(element);
}

/* The compiler's messages give this as the file. */
static void put_place(FILE *out, const struct binding *b) {
  fprintf(out, "#line 1 \"%s %s\"\n", b->section ? CALL_OF_SECTION : CALL_OF_OPTION, b->suite.name);
}

/* The symbol gets a name of numcert's, so that the compiler takes it for no function that it knows,
 * and so that two suites can assume different types for it. */
static struct binding declared(FILE *out, struct binding b, size_t id) {
  const char *symbol = binding_callee(&b), *name = KEPT("numcert_assumed%zu", id);
  fprintf(out, "extern %s __asm__(\"%s\");\n", plain_call_prototype(&b, name), symbol);
  b.function = KEPT("%s%s", name, b.function + strlen(symbol));
  return b;
}

static void put_function(FILE *out, const struct binding *b, size_t id) {
  char *call = call_on_zeros(b);
  put_place(out, b);
  if (b->is_named) require_prototype(out, b->function, call);
  if (b->takes_pointers) {
    put_pointer_function(out, b, id, call);
  } else {
    put_types(out, b, id, call);
    const char *way = keeps_wider_result(b) ? "BY_VALUE" : "CONVERTED";
    fprintf(out, "NUMCERT_BOUND_%s_(%zu, ", b->takes_arrays ? "ARRAYS" : way, id);
    put_call(out, b);
    fputs(")\n", out);
  }
  if (b->suite.contract.flag) {
    fputs("#line 1 \"the flag\"\n", out);
    fprintf(out, "NUMCERT_BOUND_FLAG_(%zu, %s)\n", id, b->suite.contract.flag);
  }
  free(call);
}

static void put_loops(FILE *out, const struct binding *b, size_t id, const char *heading,
                      const char *result) {
  static const char *const macros[] = {"UNARY", "BINARY", "TERNARY"};
  fprintf(out, "NUMCERT_%s_AS(%s, numcert_%s%zu", macros[b->arity - 1], heading, result, id);
  for (int k = 0; k < b->arity; k++) fprintf(out, ", numcert_%c%zu", "abt"[k], id);
  fprintf(out, ", (numcert_%s%zu)numcert_bound%zu(a, b, t))\n", result, id, id);
}

/* A wider result cannot be written over an operand, so the in-place forms get it converted. */
static void put_scalar_entries(FILE *out, const struct binding *b, size_t id, const char *heading) {
  put_loops(out, b, id, heading, "value");
  if (keeps_wider_result(b)) put_loops(out, b, id, heading, "result");
  for (int k = 0; k < b->arity; k++) {
    const char *set = binding_constant_set(b->suite.op.operand[k]);
    if (set)
      fprintf(out,
              "NUMCERT_CONSTANTS(%s, %d, %d, %s, numcert_value%zu, numcert_a%zu, "
              "numcert_b%zu, numcert_t%zu, numcert_bound%zu(a, b, t))\n",
              heading, b->arity, k, set, id, id, id, id, id);
  }
}

static void put_array_entries(FILE *out, const struct binding *b, size_t id, const char *heading) {
  if (b->scalars)
    fprintf(out, "NUMCERT_RUNS_OF_ARRAYS_(%zu, %u)\n", id, b->scalars);
  else
    fprintf(out, "NUMCERT_WHOLE_ARRAYS_(%zu)\n", id);
  fprintf(out, "NUMCERT_ENTRY_OF_ARRAYS_(%zu, %s, %d)\n", id, heading, b->arity);
  for (int k = 0; k < b->arity; k++) {
    const char *set = binding_constant_set(b->suite.op.operand[k]);
    if (set && b->scalars >> k & 1)
      fprintf(out, "NUMCERT_ENTRY_OF_SCALAR_(%zu, %s, %d, %s, numcert_%c%zu)\n", id, heading, k,
              set, "abt"[k], id);
  }
}

static void put_flag_entries(FILE *out, const struct binding *b, size_t id, const char *heading) {
  if (b->takes_arrays)
    fprintf(out, "NUMCERT_FLAG_OF_ARRAYS_(%zu, %s, \"\", %d)\n", id, heading, b->arity);
  else
    fprintf(
        out,
        "NUMCERT_STICKY_FLAG(%1$s, \"\", numcert_write_flag%2$zu, numcert_read_flag%2$zu, %3$d, "
        "numcert_value%2$zu, numcert_a%2$zu, numcert_b%2$zu, numcert_t%2$zu, numcert_bound%2$zu(a, "
        "b, t))\n",
        heading, id, b->arity);
}

static void put_entries(FILE *out, const struct binding *b, size_t id) {
  char *heading = *b->variant
                      ? text_format("NUMCERT_VARIANT(\"%s\", \"%s\")", b->suite.name, b->variant)
                      : text_format("NUMCERT_PLAIN(\"%s\")", b->suite.name);
  put_place(out, b);
  if (b->takes_pointers)
    fprintf(out, "NUMCERT_ENTRY_OF_POINTERS_(numcert_bound%zu, %s)\n", id, heading);
  else if (b->takes_arrays)
    put_array_entries(out, b, id, heading);
  else
    put_scalar_entries(out, b, id, heading);
  if (b->suite.contract.flag) put_flag_entries(out, b, id, heading);
  free(heading);
}

static struct binding reference_of(const struct binding *b) {
  struct binding reference = binding_of(&b->suite, b->suite.contract.against);
  reference.section = b->section;
  reference.is_assumed = b->is_assumed;
  return reference;
}

/* A reference needs one entry, which keeps a wider result. */
static void put_reference_entry(FILE *out, const struct binding *b, size_t id) {
  const struct binding reference = reference_of(b);
  const char *heading =
      KEPT("NUMCERT_VARIANT(\"%s\", \"%s\")", b->suite.name, reference_variant(b->variant));
  put_place(out, b);
  if (reference.takes_arrays)
    put_array_entries(out, &reference, id, heading);
  else
    put_loops(out, &reference, id, heading, "value");
}

static void put_declared_function(FILE *out, struct binding b, size_t id) {
  if (b.is_assumed) b = declared(out, b, id);
  put_function(out, &b, id);
}

void bound_shim_write(FILE *out, const struct binding *bindings, size_t count) {
  fputs("#include <numcert/bind_calls.h>\n", out);
  for (size_t id = 0; id < count; id++) {
    put_declared_function(out, bindings[id], id);
    if (bindings[id].suite.contract.against)
      put_declared_function(out, reference_of(&bindings[id]), count + id);
  }
  fputs("#include <numcert/bind_kit.h>\n", out);
  for (size_t id = 0; id < count; id++) {
    put_entries(out, &bindings[id], id);
    if (bindings[id].suite.contract.against) put_reference_entry(out, &bindings[id], count + id);
  }
}
