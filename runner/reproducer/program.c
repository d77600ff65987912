/* Operands are volatile so that the compiler cannot fold the call, unless the fault needs one to
 * be a constant. */
#include "runner/reproducer/program.h"

#include "oracle/value.h"

#include <stdlib.h>

static const char names[] = "abt";

static const char *operand_text(const json_t *example, int k) {
  return json_text_at(json_object_get(example, "operands"), (size_t)k);
}

static bool is_value(struct type type, const char *text) {
  bits value;
  return !value_parse(type, text, &value);
}

static bool is_sound(const struct operation *op, struct type got_type, const json_t *example) {
  const char *got = json_get_text(example, "got"), *expected = json_get_text(example, "expected");
  bool sound = (!*got || is_value(got_type, got)) && (!*expected || is_value(op->result, expected));
  for (int k = 0; k < op->arity; k++) sound &= is_value(op->operand[k], operand_text(example, k));
  const json_t *neighbour = json_object_get(example, "neighbour");
  return sound && (neighbour ? op->arity == 3 && *got && is_sound(op, got_type, neighbour)
                             : *got || *expected);
}

static bool is_half(struct type type) { return type_is_float(type) && type.width == 16; }

static const char *rounding_macro(const struct program *p) {
  static const char *const macros[MODE_COUNT] = {NULL, "FE_UPWARD", "FE_DOWNWARD", "FE_TOWARDZERO"};
  int mode = name_index(json_get_text(p->finding, "rounding"), mode_names, MODE_COUNT);
  return mode < 0 ? NULL : macros[mode];
}

static void append_headers(char **code, const struct program *p) {
  const struct operation *op = &p->suite.op;
  bool floats =
      type_is_float(op->result) || type_is_float(op->operand[0]) || type_is_float(op->operand[1]);
  text_append(code, "%s", p->call.preamble);
  if (rounding_macro(p) || member_is(p->finding, "rule", "flags"))
    text_append(code, "#include <fenv.h>\n");
  text_append(code, "%s#include <stdint.h>\n#include <stdio.h>\n",
              floats ? "#include <math.h>\n" : "");
}

/* A 16-bit float has no portable literal, and may be carried in an integer. */
static void append_operand(char **code, const struct program *p, int k, const char *name,
                           const char *text) {
  struct type type = p->suite.op.operand[k];
  bool constant =
      text_starts(p->pattern, "constant-") && text_ends(p->pattern, (char[]){names[k], 0});
  const char *qualifier = constant ? "const" : "volatile";
  char *value =
      is_half(type) ? literal_of_bits(type, text) : literal_of(p->implementation, type, text);
  if (is_half(type))
    text_append(code,
                "  union { uint16_t bits; %s value; } %s_as = {%s}; /* %s */\n"
                "  %s %s %s = %s_as.value;\n",
                p->call.type[k + 1], name, value, text, qualifier, p->call.type[k + 1], name, name);
  else
    text_append(code, "  %s %s %s = %s;\n", qualifier, p->call.type[k + 1], name, value);
  free(value);
}

static void append_arguments(char **code, const struct program *p, const char *suffix) {
  for (int k = 0; k < p->suite.op.arity && k < 3; k++)
    text_append(code, "%s%c%s", k ? ", " : "under_test(", names[k], suffix);
  text_append(code, ");\n");
}

/* 67 elements fill the widest vector and leave a tail. */
static void append_loop(char **code, const struct program *p) {
  text_append(code,
              "  volatile int length = 67; /* the fault shows only in a loop */\n"
              "  int n = length;\n  %s out[67];\n",
              p->call.type[0]);
  for (int k = 0; k < p->suite.op.arity && k < 3; k++)
    text_append(code, "  %s %cs[67];\n  for (int i = 0; i < n; i++) %cs[i] = %c;\n",
                p->call.type[k + 1], names[k], names[k], names[k]);
  int at = strcmp(p->pattern, "loop") == 0 ? 1 : 66;
  bool has_neighbour = json_object_get(p->example, "neighbour");
  if (has_neighbour) text_append(code, "  ts[%d] = t0;\n", at - 1);
  text_append(code, "  for (int i = 0; i < n; i++) out[i] = ");
  append_arguments(code, p, "s[i]");
  if (has_neighbour) text_append(code, "  volatile %s got0 = out[%d];\n", p->call.type[0], at - 1);
  text_append(code, "  volatile %s got = out[%d];\n", p->call.type[0], at);
}

static char *write_scalar(const struct program *p) {
  const struct operation *op = &p->suite.op;
  const json_t *neighbour = json_object_get(p->example, "neighbour");
  char *code = NULL;
  append_headers(&code, p);
  text_append(&code, "\nstatic %s under_test(", p->call.type[0]);
  for (int k = 0; k < op->arity && k < 3; k++)
    text_append(&code, "%s%s %c", k ? ", " : "", p->call.type[k + 1], names[k]);
  text_append(&code, ") {\n%s\n}\n\nint main(void) {\n", p->call.body);
  for (int k = 0; k < op->arity && k < 3; k++)
    append_operand(&code, p, k, (char[]){names[k], 0}, operand_text(p->example, k));
  if (neighbour) append_operand(&code, p, 2, "t0", operand_text(neighbour, 2));
  if (rounding_macro(p)) text_append(&code, "  fesetround(%s);\n", rounding_macro(p));
  if (member_is(p->finding, "rule", "flags"))
    text_append(&code, "  feclearexcept(FE_ALL_EXCEPT);\n");
  if (neighbour && !p->in_loop)
    text_append(&code, "  volatile %s got0 = under_test(a, b, t0);\n", p->call.type[0]);
  if (p->in_loop) {
    append_loop(&code, p);
  } else {
    text_append(&code, "  volatile %s got = ", p->call.type[0]);
    append_arguments(&code, p, "");
  }
  program_conclude(&code, p);
  text_append(&code, "}\n");
  return code;
}

/* The array is only reserved, since it may span gigabytes. */
static char *write_pointers(const struct program *p) {
  const char *i = operand_text(p->example, 0), *j = operand_text(p->example, 1),
             *size = operand_text(p->example, 2), *expected = json_get_text(p->example, "expected");
  char *code = NULL;
  append_headers(&code, p);
  text_append(&code, "#include <sys/mman.h>\n\n");
  if (p->call.type[0])
    text_append(&code, "typedef %s element;\n", p->call.type[0]);
  else
    text_append(&code, "typedef struct { char bytes[%s]; } element;\n", size);
  text_append(&code,
              "static element *under_test(element *a, element *b) {\n%s\n}\n\nint main(void) {\n"
              "  volatile size_t i = %s, j = %s, size = %s;\n"
              "  char *array = (char *)mmap(0, ((i > j ? i : j) + 1) * size, PROT_NONE,\n"
              "                             MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);\n"
              "  element *a = (element *)(array + i * size), *b = (element *)(array + j * size);\n"
              "  long long got = (const char *)under_test(a, b) - array;\n"
              "  printf(\"got byte %%lld, expected %s\\n\", got);\n  return got != %s;\n}\n",
              p->call.body, i, j, size, expected, expected);
  return code;
}

static char *write_rust(const struct program *p) {
  char type[TYPE_NAME_SIZE];
  const char *expected = json_get_text(p->example, "expected");
  type_name(p->suite.op.result, type);
  return text_format("use std::hint::black_box;\n\nfn main() {\n"
                     "    let (a, b): (%s, %s) = black_box((%s, %s));\n    let got = %s;\n"
                     "    println!(\"got {}, expected %s\", got);\n"
                     "    std::process::exit((got != %s) as i32);\n}\n",
                     type, type, operand_text(p->example, 0), operand_text(p->example, 1),
                     p->call.body, expected, expected);
}

char *program_write(const struct program *p) {
  if (!is_sound(&p->suite.op, p->got_type, p->example)) return NULL;
  if (member_is(p->implementation, "language", "rust")) return write_rust(p);
  return p->suite.family == &midpoint_pointer_family ? write_pointers(p) : write_scalar(p);
}
