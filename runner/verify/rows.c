#include "runner/verify/rows.h"
#include "runner/verify/json_tokens.h"
#include "runner/verify/read_json.h"
#include "runner/verify/read_lines.h"

#include <errno.h>

static bool read_all(struct reader *r) {
  if (setjmp(r->refused)) return false;
  while (r->input.next == '\n' || r->input.next == ' ') ascii_take(&r->input);
  if (r->input.next == '{' || r->input.next == '[')
    read_json(r);
  else
    read_lines(r);
  r->line = 0;
  if (!r->rows->count) refuse(r, "there are no rows to judge");
  return true;
}

bool rows_read(struct rows *rows, FILE *stream) {
  static char text[LONGEST_LINE + 1], cells[ROLE_EXPECTED + 1][LONGEST_LINE + 1];
  struct reader *r = &(struct reader){.rows = rows, .text = text, .cell = cells};
  *rows = (struct rows){
      .usual = rows->usual, .hex = rows->hex, .take = rows->take, .context = rows->context};
  r->input = ascii_open(stream);
  bool sound = read_all(r);
  tokens_end();
  ascii_close(&r->input);
  if (ferror(stream)) {
    snprintf(rows->error, ROWS_ERROR_SIZE, "cannot read it: %s", strerror(errno));
    rows->error_line = 0;
  }
  return sound && !ferror(stream);
}
