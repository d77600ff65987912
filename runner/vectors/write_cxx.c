/* A C++ file of static_asserts, for constant evaluators. */
#include "runner/vectors/format.h"
#include "suites/deviation.h"

#include <inttypes.h>

enum { LAST_INDEX = 64 }; /* of the array that cases on pointers point into */

static const char prelude[] =
    "\n//\n"
    "// Compile this file as C++20 or later. P0543 and P0811 suites call the standard library "
    "where it\n"
    "// has the function and the type. Define a suite's macro to call something else; fixed-point\n"
    "// suites, which take and give reps, need that. Cases that accept NaN are left out, since a\n"
    "// constant expression cannot compute one.\n"
    "// NUMCERT_FINITE_ONLY also leaves out those with infinity, for evaluators that refuse it.\n"
    "#include <bit>\n#include <cfloat>\n#include <cmath>\n#include <cstdint>\n#include "
    "<limits>\n#include "
    "<numeric>\n#include <type_traits>\n\n"
    "#ifdef NUMCERT_FINITE_ONLY\n#define NUMCERT_INFINITE(...) true\n"
    "#else\n#define NUMCERT_INFINITE(...) (__VA_ARGS__)\n#endif\n";
static const char helpers[] =
    "#if defined(__SIZEOF_INT128__) && (defined(_LIBCPP_VERSION) || !defined(__STRICT_ANSI__))\n"
    "#define NUMCERT_STD_INT128 1\n#endif\n"
    "#if LDBL_MANT_DIG == 113\n#define NUMCERT_F128(x) x##L\n"
    "#elif defined(__STDCPP_FLOAT128_T__)\n#define NUMCERT_F128(x) x##f128\n"
    "#else\n#define NUMCERT_F128(x) x##Q\n#endif\n\n"
    "namespace numcert {\n"
    "using i8 = std::int8_t;\nusing u8 = std::uint8_t;\n"
    "using i16 = std::int16_t;\nusing u16 = std::uint16_t;\n"
    "using i32 = std::int32_t;\nusing u32 = std::uint32_t;\n"
    "using i64 = std::int64_t;\nusing u64 = std::uint64_t;\n"
    "#ifdef __SIZEOF_INT128__\n"
    "__extension__ typedef __int128 i128;\n__extension__ typedef unsigned __int128 u128;\n"
    "constexpr u128 join(u64 high, u64 low) { return u128(high) << 64 | low; }\n"
    "#endif\n"
    "template <class T> constexpr T infinity(T) { return "
    "T(std::numeric_limits<double>::infinity()); }\n"
    "template <class R, class T> constexpr bool wrapped(R got, T low, T high) {\n"
    "  return low <= high ? low <= T(got) && T(got) <= high : T(got) >= low || T(got) <= high;\n"
    "}\n"
    "// A wider result, or a float, is judged by its value.\n"
    "template <class R, class T> constexpr bool within(R got, T low, T high) {\n"
    "  if constexpr (sizeof(R) > sizeof(T) || std::is_floating_point_v<R>)\n"
    "    if (R(T(got)) != got || (T(got) < T(1)) != (got < R(1))) return false;\n"
    "  return wrapped(got, low, high);\n"
    "}\n"
    "// A result that keeps the first operand's type is right in that type's bits.\n"
    "template <class A, class R, class T> constexpr bool kept(R got, T low, T high) {\n"
    "  return sizeof(R) == sizeof(A) ? wrapped(got, A(low), A(high)) : within(got, low, high);\n"
    "}\n"
    "template <class T> constexpr bool ordered(T x, T y) { // with -0 before +0\n"
    "  if (x != T(0) || y != T(0)) return x <= y;\n"
    "  return std::bit_cast<u64>(double(x)) >= std::bit_cast<u64>(double(y));\n"
    "}\n"
    "template <class R, class T> constexpr bool between(R got, T low, T high) {\n"
    "  return ordered(low, T(got)) && ordered(T(got), high);\n"
    "}\n";

static void put_float(FILE *out, struct type type, bits value) {
  char text[VALUE_TEXT_SIZE];
  bool finite = float_is_finite(type, value);
  const char *suffix = type.precision == 8    ? "bf16"
                       : type.precision == 11 ? "f16"
                       : type.precision == 24 ? "f"
                       : type.precision == 53 ? ""
                       : type.precision == 64 ? "L"
                                              : ")";
  fprintf(out, "%s%s%s%s%s%s", value & sign_bit(type) ? "-" : "", finite ? "" : "infinity(",
          type.precision == 113 ? "NUMCERT_F128(" : "",
          value_text(type, finite ? float_magnitude(type, value) : 0, text), suffix,
          finite ? "" : ")");
}

static void put_literal(FILE *out, struct type type, bits value) {
  char name[TYPE_NAME_SIZE], text[VALUE_TEXT_SIZE];
  if (type_is_float(type)) {
    put_float(out, type, value);
    return;
  }
  value = value_encode(type, value);
  type = type_integer(type_is_signed(type), type_carrier(type).width);
  fprintf(out, "%s(", type_name(type, name));
  if (type.width == 128)
    fprintf(out, "join(%#" PRIx64 ", %#" PRIx64 "))", (uint64_t)(value >> 64), (uint64_t)value);
  else if (type.width == 64 && value == sign_bit(type))
    fputs("0x8000000000000000u)", out);
  else
    fprintf(out, "%s%s)", value_text(type, value, text), type.kind == TYPE_UNSIGNED ? "u" : "");
}

/* The condition on which the standard library takes a type. */
static const char *availability(struct type type) {
  switch (type.precision) {
  case 0: return type.width == 128 ? " && defined(NUMCERT_STD_INT128)" : "";
  case 8: return " && defined(__STDCPP_BFLOAT16_T__)";
  case 11: return " && defined(__STDCPP_FLOAT16_T__)";
  case 64: return " && LDBL_MANT_DIG == 64";
  case 113: return " && (LDBL_MANT_DIG == 113 || defined(__STDCPP_FLOAT128_T__))";
  default: return "";
  }
}

/* Defines a suite's macro as the standard library's function, where there is one. */
static void put_default_call(FILE *out, const struct suite *suite, const char *macro) {
  const struct operation *op = &suite->op;
  const struct spelling *spelling = &suite->descriptor->spelling;
  char type[TYPE_NAME_SIZE];
  if (type_has_odd_width(op->result) || type_has_odd_width(op->operand[0])) return;
  fprintf(out, "#if !defined(%s) && defined(%s)%s", macro, spelling->feature,
          availability(op->result));
  if (suite->descriptor->converts) fputs(availability(op->operand[0]), out);
  fprintf(out, "\n#define %s(...) %s", macro, spelling->standard);
  if (suite->descriptor->converts) fprintf(out, "<%s>", type_name(op->result, type));
  fputs("(__VA_ARGS__)\n#endif\n", out);
}

static void put_default_pointer_call(FILE *out, const struct descriptor *descriptor,
                                     const char *macro) {
  fprintf(out, "#if !defined(%s) && defined(%s)\n", macro, descriptor->spelling.feature);
  fprintf(out,
          "template <int Size> constexpr i64 pointer_%s(i64 i, i64 j) {\n"
          "  struct element {\n    char bytes[Size];\n  } array[%d];\n"
          "  return (%s(array + i, array + j) - array) * Size;\n"
          "}\n",
          descriptor->name, LAST_INDEX, descriptor->spelling.standard);
  fprintf(out, "#define %s(i, j, size) pointer_%s<size>(i, j)\n#endif\n", macro, descriptor->name);
}

/* Neighbouring operations may share theirs. */
static void put_support(FILE *out) {
  const char *last = NULL;
  for (const struct descriptor *const *each = descriptors(); *each; each++) {
    const char *support = (*each)->spelling.support;
    if (support && support != last) fputs(support, out);
    last = support;
  }
}

static void begin(FILE *out, const struct vector_file *file) {
  fputs("// ", out);
  put_heading(out, file);
  fputs(prelude, out);
  put_support(out);
  fputs(helpers, out);
}

static void begin_suite(FILE *out, const struct vector_file *file, const struct suite *suite) {
  (void)file;
  char macro[MACRO_SIZE];
  suite_macro(suite, macro);
  fputc('\n', out);
  const struct descriptor *descriptor = suite->descriptor;
  bool is_standard = *descriptor->spelling.standard;
  if (is_standard && descriptor->takes_pointers) put_default_pointer_call(out, descriptor, macro);
  if (is_standard && !descriptor->takes_pointers) put_default_call(out, suite, macro);
  fprintf(out, "#ifdef %s\n#define NUMCERT_ANY_SUITE\n", macro);
}

static bool is_nan(struct type type, bits v) {
  return type_is_float(type) && float_is_nan(type, v);
}
static bool is_infinite(struct type type, bits v) {
  return type_is_float(type) && !float_is_finite(type, v);
}

/* Up to where the result goes. */
static void put_comparison(FILE *out, const struct suite *suite) {
  const struct operation *op = &suite->op;
  struct type first = op->operand[0];
  if (type_is_float(op->result))
    fputs("between(", out);
  else if (op->result.kind == TYPE_BOOL)
    fputs("within(bool(", out);
  else if (suite->may_keep_type)
    fprintf(out, "kept<%c%d>(", type_is_signed(first) ? 'i' : 'u', first.width);
  else
    fputs(operation_wraps(op) ? "wrapped(" : "within(", out);
}

static void vector(FILE *out, const struct vector_file *file, const struct vector *v) {
  (void)file;
  const struct operation *op = &v->suite->op;
  bool left_out = v->accept.nan;
  bool infinite = is_infinite(op->result, v->accept.low) || is_infinite(op->result, v->accept.high);
  for (int k = 0; k < op->arity; k++) {
    left_out |= is_nan(op->operand[k], v->x[k]);
    infinite |= is_infinite(op->operand[k], v->x[k]);
  }
  if (v->suite->descriptor->takes_pointers) left_out = v->x[0] > LAST_INDEX || v->x[1] > LAST_INDEX;
  if (left_out) return;
  char macro[MACRO_SIZE];
  fprintf(out, "static_assert(%s", infinite ? "NUMCERT_INFINITE(" : "");
  put_comparison(out, v->suite);
  fprintf(out, "%s(", suite_macro(v->suite, macro));
  for (int k = 0; k < op->arity; k++) {
    if (k) fputs(", ", out);
    put_literal(out, op->operand[k], v->x[k]);
  }
  fputs(op->result.kind == TYPE_BOOL ? ")), " : "), ", out);
  put_literal(out, op->result, v->accept.low);
  fputs(", ", out);
  put_literal(out, op->result, v->accept.high);
  fputc(')', out);
  fputs(infinite ? "), \"" : ", \"", out);
  put_id(out, v);
  fputs("\");\n", out);
}

static void end_suite(FILE *out, const struct vector_file *file, const struct suite *suite) {
  (void)file, (void)suite;
  fputs("#endif\n", out);
}

static void end(FILE *out, const struct vector_file *file) {
  fputs("} // namespace numcert\n\n#ifndef NUMCERT_ANY_SUITE\n"
        "#error \"nothing was checked: the library has none of these suites, and no macro is "
        "defined\"\n#endif\n",
        out);
  put_closing(out, file);
}

const struct format cxx_vectors = {"c++",       "cpp",  "//",      "",  begin,
                                   begin_suite, vector, end_suite, end, true};
