/* The shim that release 1.0.0 wrote for --bind, to the byte; compat/README.md says why. */
#include "runner/build/bound_shim.h"
#include "runner/util/text.h"

#include <stdlib.h>

static const char preamble[] = "#include <numcert/kit.h>\n"
                               "#if LDBL_MANT_DIG == 113\n#define numcert_f128 long double\n"
                               "#else\n#define numcert_f128 __float128\n#endif\n"
                               "#ifdef __cplusplus\n#define NUMCERT_ASSERT static_assert\n"
                               "#else\n#define NUMCERT_ASSERT _Static_assert\n#endif\n";
static const char *const zeros[] = {"0", "0, 0", "0, 0, 0"};

static void put_assertions(FILE *out, const struct binding *b, const char *returned) {
  const struct operation *op = &b->suite.op;
  const char *name = b->function;
  if (b->is_named && !text_starts(name, "__") && !strpbrk(name, ":<"))
    fprintf(out,
            "#if !defined __cplusplus && !defined %s\n"
            "NUMCERT_ASSERT(!__builtin_types_compatible_p(__typeof__(%s), "
            "__typeof__(%s(%s))(struct numcert_type)),\n"
            "               \"%s is declared without its parameters\");\n#endif\n",
            name, name, name, zeros[b->arity - 1], name);
  if (binding_has_own_half(b))
    fprintf(out, "NUMCERT_ASSERT(sizeof(%s) == 2, \"%s must return 16 bits\");\n", returned, name);
  if (type_is_f80(op->result) || type_is_f80(op->operand[0]) || type_is_f80(op->operand[1]))
    fputs("NUMCERT_ASSERT(LDBL_MANT_DIG == 64, \"long double is not f80 on this target\");\n", out);
}

static void put_entries(FILE *out, const struct binding *b, const char *returned,
                        const char *call) {
  static const char *const macros[] = {"UNARY", "BINARY", "TERNARY"};
  const struct operation *op = &b->suite.op;
  const char *type[4] = {"char", "char", "char", "char"};
  fprintf(out, "NUMCERT_%s(\"%s\"", macros[b->arity - 1], b->suite.name);
  for (int k = 0; k <= op->arity; k++) {
    struct type own = k ? op->operand[k - 1] : op->result;
    bool is_half = type_is_float(own) && own.width == 16;
    type[k] = is_half && binding_has_own_half(b) ? returned : binding_c_type(own);
    fprintf(out, ", %s", type[k]);
  }
  fprintf(out, ", %s)\n", call);
  for (int k = 0; k < op->arity; k++)
    if (binding_constant_set(op->operand[k]))
      fprintf(out, "NUMCERT_CONSTANTS(NUMCERT_PLAIN(\"%s\"), %d, %d, %s, %s, %s, %s, %s, %s)\n",
              b->suite.name, op->arity, k, binding_constant_set(op->operand[k]), type[0], type[1],
              type[2], type[3], call);
}

static void put_binding(FILE *out, const struct binding *b) {
  static const char *const arguments[] = {"a", "a, b", "a, b, t"};
  const char *to_bool = b->suite.op.result.kind == TYPE_BOOL ? "!!" : "";
  char *call = b->is_named ? text_format("%s%s(%s)", to_bool, b->function, arguments[b->arity - 1])
                           : text_format("%s(%s)", to_bool, b->function);
  char *returned = text_format("__typeof__(%s%s(%s))", b->takes_pointers ? "*" : "", b->function,
                               zeros[b->arity - 1]);
  fprintf(out, "#line 1 \"--bind %s\"\n", b->suite.name);
  put_assertions(out, b, returned);
  if (!b->takes_pointers)
    put_entries(out, b, returned, call);
  else if (b->is_named)
    fprintf(out, "NUMCERT_POINTERS_TO(%s, %s)\n", returned, call);
  else
    fprintf(out, "NUMCERT_POINTERS(%s)\n", call);
  free(returned);
  free(call);
}

void bound_shim_write_as_first_release(FILE *out, const struct binding *bindings, size_t count) {
  fputs(preamble, out);
  for (size_t i = 0; i < count; i++) put_binding(out, &bindings[i]);
}
