/* Pieces that several formats share. */
#include "runner/vectors/format.h"

#include <ctype.h>
#include <inttypes.h>

const char *sheet_level(const struct sheet *sheet) {
  return sheet->cases.compact ? "compact" : level_names[sheet->cases.level];
}

void put_heading(FILE *out, const struct sheet *sheet) {
  fprintf(out, VECTORS_NAME " %d: level %s", VECTORS_VERSION, sheet_level(sheet));
  if (sheet->cases.count) fprintf(out, ", count %" PRIu64, sheet->cases.count);
  fprintf(out, ", seed %" PRIu64 ", cases version %d%s", sheet->cases.seed, INPUTS_VERSION,
          sheet->strict ? ", strict" : "");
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
