/* Pieces that several formats share. */
#include "runner/vectors/format.h"

#include <ctype.h>
#include <inttypes.h>

const char *vector_file_level(const struct vector_file *file) {
  return file->cases.compact ? "compact" : level_names[file->cases.level];
}

void put_heading(FILE *out, const struct vector_file *file) {
  fprintf(out, VECTORS_NAME " %d: level %s", VECTORS_VERSION, vector_file_level(file));
  if (file->cases.count) fprintf(out, ", count %" PRIu64, file->cases.count);
  fprintf(out, ", seed %" PRIu64 ", cases version %d%s", file->cases.seed,
          inputs_version(file->cases.version), file->strict ? ", strict" : "");
}

void put_closing(FILE *out, const struct vector_file *file) {
  char seal[SEAL_TEXT_SIZE];
  if (!vector_file_is_older(file))
    fprintf(out, "%s " VECTORS_END ": %s\n", file->format->comment, seal_text(file->seal, seal));
}

void put_id(FILE *out, const struct vector *vector) {
  char number[VALUE_TEXT_SIZE];
  fprintf(out, "%s/%s", vector->suite->name, count_text(vector->number, number));
}

const char *suite_macro(const struct suite *suite, char macro[MACRO_SIZE]) {
  snprintf(macro, MACRO_SIZE, "NUMCERT_%s", suite->name);
  for (char *c = macro; *c; c++)
    if (*c == '.' || *c == '-') *c = *c == '-' && isdigit((unsigned char)c[1]) ? 'm' : '_';
  return macro;
}
