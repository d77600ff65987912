#include "runner/vectors/seal.h"

#include "runner/tally/pins.h"
#include "runner/util/text.h"
#include "suites/generate/draw.h"

#include <inttypes.h>
#include <stdlib.h>

#define BETWEEN " rows with digest "
enum { DIGEST_DIGITS = 16 };

/* A model may not keep the sign or the payload of a NaN. */
void seal_add_row(struct seal *seal, const struct suite *suite, const bits x[3]) {
  bits plain[3] = {0};
  for (int k = 0; k < suite->op.arity && k < 3; k++) {
    struct type type = suite->op.operand[k];
    plain[k] = type_is_float(type) && float_is_nan(type, x[k]) ? float_nan(type) : x[k];
  }
  uint64_t hash = operands_hash(plain);
  for (const char *c = suite->name; *c; c++) hash = mix(hash + (unsigned char)*c);
  seal->rows++;
  seal->digest += hash;
}

const char *seal_text(struct seal seal, char text[SEAL_TEXT_SIZE]) {
  snprintf(text, SEAL_TEXT_SIZE, "%" PRIu64 BETWEEN "%0*" PRIx64, seal.rows, DIGEST_DIGITS,
           seal.digest);
  return text;
}

bool seal_parse(const char *text, struct seal *seal) {
  char *end;
  seal->rows = strtoull(text, &end, 10);
  if (end == text || !text_starts(end, BETWEEN)) return false;
  const char *digits = end + strlen(BETWEEN);
  seal->digest = strtoull(digits, &end, 16);
  return end - digits == DIGEST_DIGITS;
}
