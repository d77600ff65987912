/* One word a vector, for Verilog's $readmemh. Every word of a file has the same fields. */
#include "runner/vectors/format.h"

enum { VALUES = 6, END_OF_VECTORS = 0xffff };

static void put_field(FILE *out, const struct vector_file *file, struct type type, bits value) {
  bits pattern = value_encode(type, value);
  putc_unlocked('_', out);
  for (int shift = file->widest - 4; shift >= 0; shift -= 4)
    putc_unlocked("0123456789abcdef"[(unsigned)(pattern >> shift) & 15], out);
}

static void begin(FILE *out, const struct vector_file *file) {
  fputs("// ", out);
  put_heading(out, file);
  fprintf(out,
          "\n// Words of %d bits: {suite[15:0], flags[3:0], a, b, t, expected, low, high}.\n"
          "// Each value is a bit pattern, zero-extended to %d bits. Flag 1: the numbers from low\n"
          "// to high conform. Flag 2: any NaN does. Suite %x ends the vectors.\n",
          20 + VALUES * file->widest, file->widest, END_OF_VECTORS);
}

static void begin_suite(FILE *out, const struct vector_file *file, const struct suite *suite) {
  char type[TYPE_NAME_SIZE];
  fprintf(out, "// suite %04tx: %s -> %s\n", suite - file->suite, suite->name,
          type_name(suite->op.result, type));
}

static void vector(FILE *out, const struct vector_file *file, const struct vector *v) {
  const struct operation *op = &v->suite->op;
  bool is_nan = type_is_float(op->result) && float_is_nan(op->result, v->answer);
  fprintf(out, "%04tx_%x", v->suite - file->suite, accept_flags(v->accept));
  for (int k = 0; k < 3; k++) put_field(out, file, op->operand[k], k < op->arity ? v->x[k] : 0);
  put_field(out, file, op->result, is_nan ? 0 : v->answer);
  put_field(out, file, op->result, v->accept.low);
  put_field(out, file, op->result, v->accept.high);
  fputc('\n', out);
}

static void end(FILE *out, const struct vector_file *file) {
  fprintf(out, "%x_0", END_OF_VECTORS);
  for (int k = 0; k < VALUES; k++) put_field(out, file, type_bool(), 0);
  fputc('\n', out);
  put_closing(out, file);
}

const struct format hex_vectors = {"hex",       "hex",  "//", "",  begin,
                                   begin_suite, vector, NULL, end, true};
