/* The user's file is included in the shim, so every call goes through the function's own prototype
 * and the compiler converts or refuses the arguments. */
#include "runner/build/bind.h"

#include "runner/build/cache.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"
#include "runner/util/selection.h"

#include <ctype.h>
#include <nettle/sha2.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

static bool is_name_character(char c) { return isalnum((unsigned char)c) || c == '_'; }

/* A name, which in C++ may be qualified and have template arguments. */
static bool is_name(const char *text) {
  const char *c = text;
  while (is_name_character(*c) || text_starts(c, "::")) c += *c == ':' ? 2 : 1;
  if (*c && (*c != '<' || !text_ends(c, ">"))) return false;
  return !isdigit((unsigned char)*text) && !(strchr("abt", *text) && !text[1]);
}

/* The kit declares all of a, b and t, and one that the suite lacks would quietly be 0. */
static void refuse_spare_operands(const struct suite *suite, const char *expression) {
  for (const char *c = expression; *c; c++) {
    bool alone = !is_name_character(c[1]) &&
                 (c == expression || (!is_name_character(c[-1]) && !strchr(".'", c[-1])));
    if (alone &&
        strchr(&"abt"[suite->family == &midpoint_pointer_family ? 2 : suite->op.arity], *c))
      die(EXIT_USAGE, "--bind %s: '%s' uses %c, which is no operand of that suite", suite->name,
          expression, *c);
  }
}

static const char *c_type(struct type type) {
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

static bool is_half(struct type type) { return type_is_float(type) && type.width == 16; }

static const char *constant_set(struct type type) {
  if (type_is_float(type)) return is_half(type) ? NULL : "REALS";
  return type.width == 8 ? "BYTES" : "EDGES";
}

static const char preamble[] = "#include <numcert/kit.h>\n"
                               "#if LDBL_MANT_DIG == 113\n#define numcert_f128 long double\n"
                               "#else\n#define numcert_f128 __float128\n#endif\n"
                               "#ifdef __cplusplus\n#define NUMCERT_ASSERT static_assert\n"
                               "#else\n#define NUMCERT_ASSERT _Static_assert\n#endif\n";

/* In C, a function declared with empty parentheses would take any arguments unconverted. */
static void require_prototype(char **code, const char *name, const char *zeros) {
  if (text_starts(name, "__") || strpbrk(name, ":<")) return;
  text_append(code,
              "#if !defined __cplusplus && !defined %s\n"
              "NUMCERT_ASSERT(!__builtin_types_compatible_p(__typeof__(%s), "
              "__typeof__(%s(%s))(struct numcert_type)),\n"
              "               \"%s is declared without its parameters\");\n#endif\n",
              name, name, name, zeros, name);
}

static void write_operation(char **code, const struct suite *suite, const char *function) {
  static const char *const macros[] = {"UNARY", "BINARY", "TERNARY"},
                           *const arguments[] = {"a", "a, b", "a, b, t"},
                           *const zeros[] = {"0", "0, 0", "0, 0, 0"};
  const struct operation *op = &suite->op;
  bool named = is_name(function), pointers = suite->family == &midpoint_pointer_family;
  int last = pointers ? 1 : op->arity - 1;
  const char *to_bool = op->result.kind == TYPE_BOOL ? "!!" : "";
  char *call = named ? text_format("%s%s(%s)", to_bool, function, arguments[last])
                     : text_format("%s(%s)", to_bool, function);
  char *returned = text_format("__typeof__(%s%s(%s))", pointers ? "*" : "", function, zeros[last]);
  if (named) require_prototype(code, function, zeros[last]);
  /* A function on 16-bit floats may carry them in any 16-bit type, such as uint16_t. */
  bool own_half = named && is_half(op->result) && type_equal(op->result, op->operand[0]);
  if (own_half)
    text_append(code, "NUMCERT_ASSERT(sizeof(%s) == 2, \"%s must return 16 bits\");\n", returned,
                function);
  const char *type[4] = {own_half ? returned : c_type(op->result), "char", "char", "char"};
  for (int k = 0; k < op->arity; k++)
    type[k + 1] = own_half && is_half(op->operand[k]) ? returned : c_type(op->operand[k]);
  if (type_is_f80(op->result) || type_is_f80(op->operand[0]) || type_is_f80(op->operand[1]))
    text_append(
        code, "NUMCERT_ASSERT(LDBL_MANT_DIG == 64, \"long double is not f80 on this target\");\n");
  if (pointers) {
    text_append(code, "NUMCERT_POINTERS%s%s%s%s)\n", named ? "_TO(" : "(", named ? returned : "",
                named ? ", " : "", call);
  } else {
    text_append(code, "NUMCERT_%s(\"%s\"", macros[last], suite->name);
    for (int k = 0; k <= op->arity; k++) text_append(code, ", %s", type[k]);
    text_append(code, ", %s)\n", call);
  }
  for (int k = 0; !pointers && k < op->arity; k++)
    if (constant_set(op->operand[k]))
      text_append(code,
                  "NUMCERT_CONSTANTS(NUMCERT_PLAIN(\"%s\"), %d, %d, %s, %s, %s, %s, %s, %s)\n",
                  suite->name, op->arity, k, constant_set(op->operand[k]), type[0], type[1],
                  type[2], type[3], call);
  free(returned);
  free(call);
}

static void add_binding(char **code, json_t *bindings, const char *binding) {
  size_t length = strcspn(binding, "=");
  const char *function = binding + length + (binding[length] != 0);
  function += strspn(function, " ");
  if (!*function)
    die(EXIT_USAGE, "--bind takes SUITE=FUNCTION, as in add_sat.i16=my_add; got '%s'", binding);
  while (length && binding[length - 1] == ' ') length--;
  char name[2 * SUITE_NAME_SIZE];
  snprintf(name, sizeof name, "%.*s", (int)length, binding);
  struct suite suite = suite_or_exit(name);
  if (json_object_get(bindings, suite.name)) die(EXIT_USAGE, "%s is bound twice", suite.name);
  if (!is_name(function)) refuse_spare_operands(&suite, function);
  json_object_set_new(bindings, suite.name, json_text(function));
  text_append(code, "#line 1 \"--bind %s\"\n", suite.name);
  write_operation(code, &suite, function);
}

void bind_functions(struct project *project, const char *path, enum language language) {
  char *code = text_format("%s", preamble);
  project->bindings = json_object();
  for (size_t i = 0; i < project->options->binds.count; i++)
    add_binding(&code, project->bindings, project->options->binds.word[i]);
  text_append(&code, "NUMCERT_SHIM(NULL, NULL)\n");

  /* Named by its content, so that the same call builds the same binary. */
  struct sha256_ctx sum;
  char key[SUM_TEXT_SIZE];
  sha256_init(&sum);
  sum_text(&sum, code);
  sum_finish(&sum, key);
  char *shim = text_format("%s/%s.%s", cache_folder(), key, language == LANGUAGE_C ? "c" : "cpp");
  struct output output = output_open(shim);
  fchmod(fileno(output.stream), 0600);
  fputs(code, output.stream);
  output_commit(&output);

  struct source *source = project_add(project, shim, language);
  words_add(&source->flags, "-Wno-error"); /* warnings may be about the kit's code */
  if (language == LANGUAGE_C)
    words_split(&source->flags, "-Werror=implicit-function-declaration -Werror=int-conversion "
                                "-Werror=incompatible-pointer-types");
  if (project->options->exec) words_add(&source->flags, "-Dmain=numcert_unused_main");
  words_add(&source->flags, "-include");
  words_add(&source->flags, path);
  free(shim);
  free(code);
}
