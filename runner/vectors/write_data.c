/* Text, CSV and JSON: the formats that `verify` reads back. No name or value needs escaping. */
#include "runner/vectors/format.h"
#include "suites/specification/suite.h"

#include <inttypes.h>

static void put_value(FILE *out, struct type type, bits value, char after) {
  char text[VALUE_TEXT_SIZE];
  fputs_unlocked(value_text(type, value, text), out);
  putc_unlocked(after, out);
}

static void text_begin(FILE *out, const struct vector_file *file) {
  fputs("# ", out);
  put_heading(out, file);
  fputs("\n# A row is the operands, then the answer. An \"accept\" comment gives all the results\n"
        "# that conform in the row after it.\n",
        out);
}

static void text_suite(FILE *out, const struct vector_file *file, const struct suite *suite) {
  (void)file;
  char type[TYPE_NAME_SIZE];
  fprintf(out, "suite %s", suite->name);
  if (suite->descriptor->prescribes_type) fprintf(out, " -> %s", type_name(suite->op.result, type));
  fputc('\n', out);
}

static void text_vector(FILE *out, const struct vector_file *file, const struct vector *v) {
  (void)file;
  const struct operation *op = &v->suite->op;
  char text[ACCEPT_TEXT_SIZE];
  const char *accept = accept_text(op->result, v->accept, text);
  if (*accept) fprintf(out, "# accept %s\n", accept);
  for (int k = 0; k < op->arity; k++) put_value(out, op->operand[k], v->x[k], ' ');
  put_value(out, op->result, v->answer, '\n');
}

static void text_end(FILE *out, const struct vector_file *file) {
  if (vector_file_is_older(file)) fputs("# " VECTORS_END "\n", out);
  put_closing(out, file);
}

const struct format text_vectors = {"text",     "txt",       "#",  "",       text_begin,
                                    text_suite, text_vector, NULL, text_end, false};

static bool has_specifications(const struct vector_file *file) {
  for (size_t i = 0; i < file->count; i++)
    if (file->suite[i].op.specification) return true;
  return false;
}

/* It has no quote and no backslash. */
static const char *specification_of(const struct suite *suite) {
  return suite->op.specification ? suite->op.specification->text : "";
}

/* The seal is the last row's last field, so each row ends the line before it. */
static void csv_begin(FILE *out, const struct vector_file *file) {
  fprintf(out, VECTORS_COLUMNS "%s%s", has_specifications(file) ? "," VECTORS_SPECIFICATION : "",
          vector_file_is_older(file) ? "" : ",seal");
}

static void csv_vector(FILE *out, const struct vector_file *file, const struct vector *v) {
  const struct operation *op = &v->suite->op;
  char type[TYPE_NAME_SIZE], accept[ACCEPT_TEXT_SIZE];
  fputc('\n', out);
  put_id(out, v);
  fprintf(out, ",%s,", v->suite->name);
  for (int k = 0; k < op->arity; k++) put_value(out, op->operand[k], v->x[k], ',');
  for (int k = op->arity; k < 3; k++) fputc(',', out);
  put_value(out, op->result, v->answer, ',');
  fprintf(out, "%s,%s,%s,%d", type_name(op->result, type),
          accept_text(op->result, v->accept, accept), v->reason, VECTORS_VERSION);
  if (specification_defined(0) && has_specifications(file))
    fprintf(out, ",\"%s\"", specification_of(v->suite));
  if (!vector_file_is_older(file)) fputc(',', out);
}

static void csv_end(FILE *out, const struct vector_file *file) {
  char seal[SEAL_TEXT_SIZE];
  fprintf(out, "%s\n", vector_file_is_older(file) ? "" : seal_text(file->seal, seal));
}

const struct format csv_vectors = {"csv", "csv",      NULL, "",      csv_begin,
                                   NULL,  csv_vector, NULL, csv_end, false};

static void json_begin(FILE *out, const struct vector_file *file) {
  fprintf(out,
          "{\"format\": \"" VECTORS_NAME "\", \"format_version\": %d, \"cases_version\": %d,\n"
          " \"level\": \"%s\", \"seed\": \"%" PRIu64 "\", \"strict\": %s,\n \"suites\": [",
          VECTORS_VERSION, inputs_version(file->cases.version), vector_file_level(file),
          file->cases.seed, file->strict ? "true" : "false");
}

/* "vectors" stays last if a tool sorts the members, so that a reader can stream. */
static void json_suite(FILE *out, const struct vector_file *file, const struct suite *suite) {
  char type[TYPE_NAME_SIZE];
  fputs(suite == file->suite ? "\n  {" : ",\n  {", out);
  if (suite->op.specification)
    fprintf(out, "\"" VECTORS_SPECIFICATION "\": \"%s\",\n   ", specification_of(suite));
  fprintf(out, "\"suite\": \"%s\", \"operand_types\": [", suite->name);
  for (int k = 0; k < suite->op.arity; k++)
    fprintf(out, "%s\"%s\"", k ? ", " : "", type_name(suite->op.operand[k], type));
  fprintf(out, "], \"result_type\": \"%s\", \"vectors\": [", type_name(suite->op.result, type));
}

static void json_vector(FILE *out, const struct vector_file *file, const struct vector *v) {
  (void)file;
  const struct operation *op = &v->suite->op;
  fputs("\n   {\"id\": \"", out);
  put_id(out, v);
  fprintf(out, "\", \"reason\": \"%s\", \"operands\": [", v->reason);
  for (int k = 0; k < op->arity; k++) {
    fputs(k ? ", \"" : "\"", out);
    put_value(out, op->operand[k], v->x[k], '"');
  }
  fputs("], \"expected\": \"", out);
  put_value(out, op->result, v->answer, '"');
  char text[ACCEPT_TEXT_SIZE];
  const char *accept = accept_text(op->result, v->accept, text);
  if (*accept) fprintf(out, ", \"accept\": \"%s\"", accept);
  fputc('}', out);
}

static void json_end_suite(FILE *out, const struct vector_file *file, const struct suite *suite) {
  (void)file, (void)suite;
  fputs("\n  ]}", out);
}

static void json_end(FILE *out, const struct vector_file *file) {
  char seal[SEAL_TEXT_SIZE];
  fputs("\n]", out);
  if (!vector_file_is_older(file)) fprintf(out, ", \"seal\": \"%s\"", seal_text(file->seal, seal));
  fputs("}\n", out);
}

const struct format json_vectors = {"json",     "json",      NULL,           ",",      json_begin,
                                    json_suite, json_vector, json_end_suite, json_end, false};
