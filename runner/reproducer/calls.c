#include "runner/reproducer/calls.h"

#include "runner/report/phrases.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>

#define NUMERIC "#include <numeric>\n"
#define NUMREF "#include <numref/numref.h>\n"
#define FIXMATH "#include <libfixmath/fix16.h>\n"
#define XSIMD "#include <xsimd/xsimd.hpp>\n"
#define X86 "#include <immintrin.h>\n"
#define EITHER_NAME(newer, older)                                              \
  "#if __cpp_lib_saturation_arithmetic >= 202603L\n  return std::" newer ";\n" \
  "#else\n  return std::" older ";\n#endif"
#define ON_OVERFLOW(builtin, operands, upward)                                                   \
  "  $R r;\n  return !__builtin_" builtin "_overflow(" operands ", &r) ? r : " upward " ? $G : " \
  "$L;"
#define VECTORS(bytes)                                         \
  "  typedef $A V __attribute__((vector_size(" #bytes ")));\n" \
  "  V x = (V){0} + a, y = (V){0} + b;\n"
#define LANE(bytes, function, vector) \
  VECTORS(bytes) "  return ((V)" function "((" vector ")x, (" vector ")y))[0];"
#define FRACT(type) \
  "  union { $A rep; _Sat " type " x; } p = {a}, q = {b};\n  p.x $S= q.x;\n  return p.rep;"

/* The first row that matches counts; `suite` and `variant` are extended globs. In a body, $0 to $2
 * are the words of the suite's name and $O is the first up to its underscore; $S is the operator's
 * sign; $R and $A are the types of the result and of a; $L and $G are the result's limits; $X is
 * the operands. */
static const struct row {
  const char *target, *suite, *variant, *preamble, *body;
} rows[] = {
    {"std", "lerp.*", "*", "#include <cmath>\n", "  return std::lerp($X);"},
    {"std", "midpoint.*", "*", NUMERIC, "  return std::midpoint($X);"},
    {"std", "*_sat.*", "*", NUMERIC, EITHER_NAME("saturating_$O($X)", "$0($X)")},
    {"std", "saturate_cast.*", "*", NUMERIC, EITHER_NAME("saturating_cast<$R>(a)", "$0<$R>(a)")},
    {"reference", "@(fixed|q).*", "", "#include <numref/q.h>\n", NULL},
    {"reference", "saturate_cast.*", "", NUMREF, "  return numref_$0_$1_$2(a);"},
    {"reference", "midpoint.ptr", "", NUMREF, "  return numref_midpoint($X);"},
    {"reference", "*", "", NUMREF, "  return numref_$0_$1($X);"},
    {"reference-fast", "*", "", NUMREF, "  return numref_$0_fast_$1($X);"},
    {"builtins", "*", "elementwise", "", "  return ($R)__builtin_elementwise_$0($X);"},
    {"builtins", "*", "elementwise vector", "",
     VECTORS(32) "  return __builtin_elementwise_$0(x, y)[0];"},
    {"builtins", "add_sat.*", "", "", ON_OVERFLOW("add", "$X", "b > 0")},
    {"builtins", "sub_sat.*", "", "", ON_OVERFLOW("sub", "$X", "a > b")},
    {"builtins", "mul_sat.*", "", "", ON_OVERFLOW("mul", "$X", "(a > 0) == (b > 0)")},
    {"builtins", "saturate_cast.*", "", "", ON_OVERFLOW("add", "a, ($A)0", "a > 0")},
    {"xsimd", "*", "", XSIMD,
     "  using batch = xsimd::batch<$A>;\n  return xsimd::s$O(batch(a), batch(b)).get(0);"},
    {"xsimd", "*", "scalar overload", XSIMD, "  return xsimd::s$O($X);"},
    {"libfixmath", "q.@(sqrt.*|*.undef)", "", FIXMATH, "  return fix16_$1($X);"},
    {"libfixmath", "*", "", FIXMATH, "  return fix16_s$1($X);"},
    {"x86 intrinsics", "*_sat.*", "", X86, LANE(16, "_mm_$Os_ep$1", "__m128i")},
    {"x86 intrinsics", "*_sat.*", "AVX2", X86, LANE(32, "_mm256_$Os_ep$1", "__m256i")},
    {"x86 intrinsics", "*_sat.*", "AVX-512", X86, LANE(64, "_mm512_$Os_ep$1", "__m512i")},
    {"x86 intrinsics", "q.mul.*", "", X86, LANE(16, "_mm_mulhrs_epi16", "__m128i")},
    {"fract", "q.???.i8e-7.*", "", "", FRACT("short _Fract")},
    {"fract", "q.???.u8e-8.*", "", "", FRACT("unsigned short _Fract")},
    {"fract", "q.???.i16e-15.*", "", "", FRACT("_Fract")},
    {"fract", "q.???.i32e-31.*", "", "", FRACT("long _Fract")},
    {"fract", "q.???.u32e-32.*", "", "", FRACT("unsigned long _Fract")},
    {"fract", "q.???.i32e-15.*", "", "", FRACT("_Accum")},
    {"fract", "q.???.u32e-16.*", "", "", FRACT("unsigned _Accum")},
    {"fract", "q.???.i64e-31.*", "", "", FRACT("long _Accum")},
    {"fract", "q.???.u64e-32.*", "", "", FRACT("unsigned long _Accum")},
    {"rust", "*", "", "", "a.saturating_$O(b)"},
};

char *name_word(const struct suite *suite, int index) {
  const char *word = suite->name;
  for (; index && *word; index--) {
    word += strcspn(word, ".");
    word += *word == '.';
  }
  return text_format("%.*s", (int)strcspn(word, "."), word);
}

const char *call_type(const json_t *implementation, struct type type) {
  static const char *const integers[2][5] = {
      {"uint8_t", "uint16_t", "uint32_t", "uint64_t", "__uint128_t"},
      {"int8_t", "int16_t", "int32_t", "int64_t", "__int128_t"}};
  if (type.kind == TYPE_BOOL) return "int";
  int size = 0;
  while (size < 4 && 8 << size < type.width) size++;
  if (!type_is_float(type)) return integers[type_is_signed(type)][size];
  switch (type.precision) {
  case 8:
    return text_starts(json_get_text(implementation, "name"), "numref") ? "uint16_t" : "__bf16";
  case 11: return "_Float16";
  case 24: return "float";
  case 53: return "double";
  case 64: return "long double";
  default:
    return strstr(json_get_text(implementation, "machine"), "86") ? "__float128" : "long double";
  }
}

static const char *operand_list(const struct suite *suite) {
  static const char *const lists[] = {"a", "a, b", "a, b, t"};
  return lists[suite->family == &midpoint_pointer_family ? 1 : suite->op.arity - 1];
}

static void append_limit(char **text, const struct call *call, struct type type, bool least) {
  if (least) text_append(text, "~");
  if (type_is_signed(type))
    text_append(text, "(((%s)1 << %d) - 1 << 1 | 1)", call->type[0], type.width - 2);
  else
    text_append(text, "(%s)-1", call->type[0]);
}

static char *expand(const char *body, const struct suite *suite, const struct call *call) {
  char *text = NULL;
  for (const char *c = body; *c; c++) {
    if (*c != '$') {
      text_append(&text, "%c", *c);
      continue;
    }
    char key = *++c, *word = name_word(suite, isdigit(key) ? key - '0' : 0);
    if (isdigit(key)) text_append(&text, "%s", word);
    if (key == 'O') text_append(&text, "%.*s", (int)strcspn(word, "_"), word);
    if (key == 'S') text_append(&text, "%c", "+-*/"[suite->op.opcode - OP_ADD]);
    if (key == 'R' || key == 'A') text_append(&text, "%s", call->type[key == 'A']);
    if (key == 'L' || key == 'G') append_limit(&text, call, suite->op.result, key == 'L');
    if (key == 'X') text_append(&text, "%s", operand_list(suite));
    free(word);
  }
  return text;
}

static void set_type(struct call *call, int index, const char *type) {
  free(call->type[index]);
  call->type[index] = text_format("%s", type);
}

/* Gives the operands the type that a function has for itself, and the result too if it shares it.
 */
static void retype(struct call *call, const struct suite *suite, const char *type) {
  for (int k = 0; k < suite->op.arity; k++) set_type(call, k + 1, type);
  if (suite->op.opcode != OP_CONVERT) set_type(call, 0, type);
}

static bool is_function_name(const char *text) {
  for (const char *c = text; *c; c++)
    if (!isalnum((unsigned char)*c) && *c != '_' && (*c != ':' || c[1] != ':' || !*++c))
      return false;
  return !isdigit((unsigned char)*text) && !(strchr("abt", *text) && !text[1]);
}

static bool find_bound(const char *path, const char *function, const struct suite *suite,
                       struct call *call) {
  if (strpbrk(path, "\"\n")) return false; /* no #include can name it */
  const struct operation *op = &suite->op;
  bool named = is_function_name(function), pointers = suite->family == &midpoint_pointer_family;
  call->preamble = text_format("#define main unused_main\n#include \"%s\"\n#undef main\n", path);
  call->body = text_format("  return %s(%s);", op->result.kind == TYPE_BOOL ? "!!" : "", function);
  if (!named) return true;
  free(call->body);
  call->body = text_format("  return %s%s(%s);", op->result.kind == TYPE_BOOL ? "!!" : "", function,
                           operand_list(suite));
  /* Such a function chooses its own element, or its own carrier for a 16-bit float. */
  char *own = text_format("__typeof__(%s%s(0, 0%s))", pointers ? "*" : "", function,
                          op->opcode == OP_LERP ? ", 0" : "");
  if (pointers ||
      (type_is_float(op->result) && op->result.width == 16 && op->opcode >= OP_MIDPOINT))
    retype(call, suite, own);
  free(own);
  return true;
}

bool call_find(const json_t *implementation, const struct suite *suite, const char *variant,
               struct call *call) {
  const char *target = json_get_text(implementation, "target"),
             *function = json_get_text(json_object_get(implementation, "bindings"), suite->name);
  *call = (struct call){0};
  if (suite->family != &midpoint_pointer_family) {
    set_type(call, 0, call_type(implementation, suite->op.result));
    for (int k = 0; k < suite->op.arity; k++)
      set_type(call, k + 1, call_type(implementation, suite->op.operand[k]));
  }
  if (*function) return find_bound(target, function, suite, call);
  if (!json_is_true(json_object_get(implementation, "bundled"))) return false;
  for (const struct row *row = rows; row < rows + sizeof rows / sizeof *rows; row++) {
    if ((strcmp(row->target, target) != 0 && !member_is(implementation, "name", row->target)) ||
        fnmatch(row->suite, suite->name, FNM_EXTMATCH) != 0 ||
        fnmatch(row->variant, variant, FNM_EXTMATCH) != 0)
      continue;
    if (*variant && strcmp(target, "std") == 0) retype(call, suite, variant); /* it names a type */
    call->preamble = text_format("%s", row->preamble);
    call->body =
        row->body ? expand(row->body, suite, call) : numref_fixed_body(implementation, suite);
    return true;
  }
  return false;
}

void call_free(struct call *call) {
  for (int i = 0; i < 4; i++) free(call->type[i]);
  free(call->preamble);
  free(call->body);
}
