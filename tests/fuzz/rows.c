/* Any bytes are refused with a cause, or give rows that fit their types and can be judged. */
#include "runner/verify/verifier.h"
#include "tests/fuzz/target.h"

unsigned long accepted_inputs;

static void take(void *verifier, const struct row *row) {
  for (int k = 0; k < row->suite->op.arity; k++)
    REQUIRE(row->x[k] <= low_bits(row->suite->op.operand[k].width));
  REQUIRE(row->got <= low_bits(row_result_type(row).width) && row->line >= 1);
  verifier_take(verifier, row);
}

static void read_as(const uint8_t *data, size_t size, const struct suite *usual, bool hex) {
  struct verifier verifier = {.file = "input"};
  struct rows rows = {.usual = usual, .hex = hex, .take = take, .context = &verifier};
  FILE *stream = fmemopen((void *)data, size, "r");
  bool sound = rows_read(&rows, stream);
  fclose(stream);
  REQUIRE(sound ? rows.count > 0 : *rows.error && rows.error_line <= size + 1);
  accepted_inputs += sound;
  struct result result = result_empty();
  verifier_finish(&verifier, &result);
  REQUIRE(!sound || result.count);
  result_free(&result);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  struct suite usual;
  char error[SUITE_ERROR_SIZE];
  REQUIRE(suite_parse("midpoint.f80", &usual, error) == PARSE_OK);
  if (!size) return 0;
  read_as(data, size, NULL, false);
  read_as(data, size, &usual, size % 2);
  return 0;
}
