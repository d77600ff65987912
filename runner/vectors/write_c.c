/* A self-checking C99 header. It holds and compares bit patterns, so that neither the target's
 * floating-point mode nor its compiler's options can excuse a wrong result. */
#include "runner/util/text.h"
#include "runner/vectors/format.h"
#include "suites/deviation.h"
#include <stdlib.h>

static const char usage_help[] =
    "\n *\n"
    " * Define a macro for each suite to be checked, include this file, and call numcert_check:\n"
    " *\n"
    " *   #define NUMCERT_add_sat_i16(a, b) my_add(a, b)\n"
    " *   struct numcert_totals totals = numcert_check(report);\n"
    " *\n"
    " * `report` may be null; it is called for each failure. Fixed-point values are passed as "
    "reps,\n"
    " * bf16 as bits, and midpoint.ptr as (i, j, element size), giving a byte offset. */\n"
    "#include <stdint.h>\n\n"
    "#ifndef NUMCERT_F16\n#define NUMCERT_F16 _Float16\n#endif\n"
    "#ifndef NUMCERT_F128\n#ifdef __SIZEOF_FLOAT128__\n#define NUMCERT_F128 __float128\n"
    "#else\n#define NUMCERT_F128 long double\n#endif\n#endif\n"
    "#if defined(__GNUC__) && !defined(NUMCERT_EXTENSION)\n#define NUMCERT_EXTENSION "
    "__extension__\n"
    "#elif !defined(NUMCERT_EXTENSION)\n#define NUMCERT_EXTENSION\n#endif\n\n"
    "/* Whether x, which was converted to r, has the same value or is just as many bits. */\n"
    "#define NUMCERT_FITS(x, r, Wide) \\\n"
    "  ((sizeof(x) <= sizeof r && !((0 ? (x) : 1) / 2 > 0)) || \\\n"
    "   ((x) <= (Wide)r && (x) >= (Wide)r && ((x) > 0) == (r > 0)))\n"
    "#ifdef __SIZEOF_INT128__\nNUMCERT_EXTENSION typedef __int128 numcert_widest;\n#define "
    "NUMCERT_WIDEST(T) numcert_widest\n"
    "#else\n#define NUMCERT_WIDEST(T) T\n#endif\n\n"
    "struct numcert_totals {\n  unsigned long checked, failed;\n};\n"
    "/* `row` counts from 0 in the suite's table, and `words` points at it. */\n"
    "typedef void numcert_report(const char *suite, unsigned long row, const uint32_t *words);\n\n";

static const char checker[] =
    "/* A value is one or more 32-bit words, the most significant first. A row is the operands, "
    "then\n"
    " * the answer; or, where there is latitude, the operands, the lowest and the highest result "
    "that\n"
    " * conform, and flags: 1 if those numbers conform, 2 if any NaN does. */\n"
    "struct numcert_suite {\n"
    "  const char *name;\n"
    "  const uint32_t *table;\n"
    "  unsigned long words;\n"
    "  int operand_words, result_bytes, is_signed, exponent_bits, has_latitude;\n"
    "  int (*call)(const uint32_t *row, unsigned char *result); /* 0 if the result does not fit "
    "*/\n"
    "};\n\n"
    "/* Where an object keeps its byte of weight 256^i. */\n"
    "static int numcert_place(int i, int bytes) {\n"
    "  const uint16_t one = 1;\n"
    "  return *(const unsigned char *)&one ? i : bytes - 1 - i;\n"
    "}\n\n"
    "static void numcert_load(void *object, const uint32_t *words, int bytes) {\n"
    "  for (int i = 0; i < bytes; i++)\n"
    "    ((volatile unsigned char *)object)[numcert_place(i, bytes)] =\n"
    "        (unsigned char)(words[(bytes - 1) / 4 - i / 4] >> i % 4 * 8);\n"
    "}\n\n"
    "static void numcert_copy(unsigned char *to, const void *object, int bytes) {\n"
    "  for (int i = 0; i < bytes; i++) to[i] = ((const volatile unsigned char *)object)[i];\n"
    "}\n\n"
    "static int numcert_bit(const unsigned char *x, int bytes, int from_top) {\n"
    "  return x[numcert_place(bytes - 1 - from_top / 8, bytes)] >> (7 - from_top % 8) & 1;\n"
    "}\n\n"
    "static int numcert_is_nan(const struct numcert_suite *s, const unsigned char *x) {\n"
    "  int n = s->result_bytes, fraction = 0;\n"
    "  for (int i = 1; i <= s->exponent_bits; i++)\n"
    "    if (!numcert_bit(x, n, i)) return 0;\n"
    "  for (int i = 1 + s->exponent_bits + (n == 10); i < 8 * n; i++)\n"
    "    fraction |= numcert_bit(x, n, i);\n"
    "  return s->exponent_bits && fraction;\n"
    "}\n\n"
    "/* Whether x <= y, with -0 before +0. */\n"
    "static int numcert_ordered(const struct numcert_suite *s, const unsigned char *x,\n"
    "                           const unsigned char *y) {\n"
    "  int n = s->result_bytes, negative = s->is_signed && numcert_bit(x, n, 0);\n"
    "  if (s->is_signed && negative != numcert_bit(y, n, 0)) return negative;\n"
    "  for (int i = n - 1; i >= 0; i--) {\n"
    "    int at = numcert_place(i, n);\n"
    "    if (x[at] != y[at]) return (x[at] < y[at]) != (negative && s->exponent_bits);\n"
    "  }\n"
    "  return 1;\n"
    "}\n\n";

static const char runner[] =
    "static int numcert_conforms(const struct numcert_suite *s, const uint32_t *row) {\n"
    "  unsigned char got[16], low[16], high[16];\n"
    "  int size = s->has_latitude ? (s->result_bytes + 3) / 4 : 0;\n"
    "  uint32_t flags = size ? row[s->operand_words + 2 * size] : 1;\n"
    "  if (!s->call(row, got)) return 0;\n"
    "  if (numcert_is_nan(s, got)) return (flags & 2) != 0;\n"
    "  numcert_load(low, row + s->operand_words, s->result_bytes);\n"
    "  numcert_load(high, row + s->operand_words + size, s->result_bytes);\n"
    "  int ends = numcert_ordered(s, low, got) + numcert_ordered(s, got, high);\n"
    "  return flags & 1 && ends > numcert_ordered(s, low, high); /* a range may wrap round */\n"
    "}\n\n"
    "static void numcert_run(const struct numcert_suite *s, numcert_report *report,\n"
    "                        struct numcert_totals *totals) {\n"
    "  int size = (s->result_bytes + 3) / 4;\n"
    "  unsigned length = (unsigned)(s->operand_words + (s->has_latitude ? 2 * size + 1 : size));\n"
    "  for (unsigned long at = 0, row = 0; at < s->words; at += length, row++) {\n"
    "    totals->checked++;\n"
    "    if (numcert_conforms(s, s->table + at)) continue;\n"
    "    totals->failed++;\n"
    "    if (report) report(s->name, row, s->table + at);\n"
    "  }\n"
    "}\n";

static int words_of(struct type type) { return (pattern_bits(type) + 31) / 32; }

static void put_declaration(FILE *out, struct type type, char name) {
  bool is_signed = type_is_signed(type);
  type = type_carrier(type);
  fputs(type.width == 128 || type.precision == 11 ? "  NUMCERT_EXTENSION " : "  ", out);
  if (type_is_float(type))
    fputs(type.precision == 8    ? "uint16_t"
          : type.precision == 11 ? "NUMCERT_F16"
          : type.precision == 24 ? "float"
          : type.precision == 53 ? "double"
          : type.precision == 64 ? "long double"
                                 : "NUMCERT_F128",
          out);
  else if (type.width == 128)
    fputs(is_signed ? "__int128" : "unsigned __int128", out);
  else
    fprintf(out, "%sint%d_t", is_signed ? "" : "u", type.width);
  fprintf(out, " %c = 0;\n", name);
}

static void put_words(FILE *out, struct type type, bits value) {
  bits pattern = value_encode(type, value);
  for (int i = words_of(type) - 1; i >= 0; i--) fprintf(out, "%#x,", (uint32_t)(pattern >> 32 * i));
  fputc(' ', out);
}

static void begin(FILE *out, const struct vector_file *file) {
  fputs("/* ", out);
  put_heading(out, file);
  fprintf(out, "%s%s%s", usage_help, checker, runner);
}

static void begin_suite(FILE *out, const struct vector_file *file, const struct suite *suite) {
  (void)file;
  char macro[MACRO_SIZE];
  suite_macro(suite, macro);
  fprintf(out, "\n#ifdef %s\n#define NUMCERT_ANY_SUITE\nstatic const uint32_t %s_table[] = {\n",
          macro, macro);
}

static void vector(FILE *out, const struct vector_file *file, const struct vector *v) {
  (void)file;
  const struct operation *op = &v->suite->op;
  for (int k = 0; k < op->arity; k++) put_words(out, op->operand[k], v->x[k]);
  put_words(out, op->result, v->accept.low);
  if (accept_has_latitude(v->suite)) {
    put_words(out, op->result, v->accept.high);
    fprintf(out, "%u,", accept_flags(v->accept));
  }
  fputc('\n', out);
}

/* As in `check`, a wider result is judged by its value unless the profile wraps. */
static void put_fitting(FILE *out, const struct operation *op, const char *call) {
  int width = type_carrier(op->result).width;
  if (!type_has_rep(op->result) || operation_wraps(op) || width == MOST_WIDTH)
    fputs("  return 1;\n", out);
  else if (width < 64)
    fprintf(out, "  return NUMCERT_FITS(%s, r, long long);\n", call);
  else
    fprintf(out, "  return NUMCERT_FITS(%s, r, NUMCERT_WIDEST(%sint64_t));\n", call,
            type_is_signed(op->result) ? "" : "u");
}

/* A result that keeps the first operand's type is right in that type's bits. */
static void put_kept_type(FILE *out, const struct operation *op, const char *call, int answer_at) {
  struct type first = op->operand[0];
  put_declaration(out, op->result, 'e');
  fprintf(out, "  numcert_load(&e, row + %d, %d);\n", answer_at, pattern_bits(op->result) / 8);
  fprintf(out, "  if (sizeof(%s) == sizeof a && r == (%sint%d_t)e) r = e;\n", call,
          type_is_signed(first) ? "" : "u", first.width);
}

/* Returns the words of the operands. */
static int put_call(FILE *out, const struct suite *suite, const char *macro) {
  const struct operation *op = &suite->op;
  char *call = text_format("%s(%.*s)", macro, 3 * op->arity - 2, "a, b, t");
  fprintf(out, "static int %s_call(const uint32_t *row, unsigned char *result) {\n", macro);
  int at = 0;
  for (int k = 0; k < op->arity; at += words_of(op->operand[k++])) {
    put_declaration(out, op->operand[k], "abt"[k]);
    fprintf(out, "  numcert_load(&%c, row + %d, %d);\n", "abt"[k], at,
            pattern_bits(op->operand[k]) / 8);
  }
  put_declaration(out, op->result, 'r');
  fprintf(out, op->result.kind == TYPE_BOOL ? "  r = !!(%s);\n" : "  r = %s;\n", call);
  bool may_be_narrower = suite->may_keep_type && op->operand[0].width < op->result.width;
  if (may_be_narrower) put_kept_type(out, op, call, at);
  fprintf(out, "  numcert_copy(result, &r, %d);\n", pattern_bits(op->result) / 8);
  put_fitting(out, op, call);
  fputs("}\n", out);
  free(call);
  return at;
}

static void end_suite(FILE *out, const struct vector_file *file, const struct suite *suite) {
  (void)file;
  struct type result = suite->op.result;
  char macro[MACRO_SIZE];
  fputs("0};\n", out);
  int at = put_call(out, suite, suite_macro(suite, macro)), bytes = pattern_bits(result) / 8;
  fprintf(out,
          "static const struct numcert_suite %s_suite = {\n"
          "  \"%s\", %s_table, sizeof %s_table / sizeof(uint32_t) - 1,\n"
          "  %d, %d, %d, %d, %d, %s_call};\n#endif\n",
          macro, suite->name, macro, macro, at, bytes,
          type_is_signed(result) || type_is_float(result),
          type_is_float(result) ? result.width - result.precision : 0, accept_has_latitude(suite),
          macro);
}

static void end(FILE *out, const struct vector_file *file) {
  fputs("\n#ifndef NUMCERT_ANY_SUITE\n"
        "#error \"nothing would be checked: define the macro of at least one suite in this file\"\n"
        "#endif\n\n"
        "static struct numcert_totals numcert_check(numcert_report *report) {\n"
        "  struct numcert_totals totals;\n  totals.checked = totals.failed = 0;\n",
        out);
  for (size_t i = 0; i < file->count; i++) {
    char macro[MACRO_SIZE];
    suite_macro(&file->suite[i], macro);
    fprintf(out, "#ifdef %s\n  numcert_run(&%s_suite, report, &totals);\n#endif\n", macro, macro);
  }
  fputs("  return totals;\n}\n", out);
  put_closing(out, file);
}

const struct format c_vectors = {"c",         "h",    "//",      "",  begin,
                                 begin_suite, vector, end_suite, end, true};
