#include "runner/verify/ascii.h"

enum {
  NO_BREAK_SPACE = 0xa0,
  EN_DASH = 0x2013,
  NARROW_SPACE = 0x202f,
  MINUS_SIGN = 0x2212,
  IDEOGRAPHIC_SPACE = 0x3000
};

int ascii_stand_in(int code) {
  if (code == NO_BREAK_SPACE || code == NARROW_SPACE || code == IDEOGRAPHIC_SPACE) return ' ';
  return code == EN_DASH || code == MINUS_SIGN ? '-' : '?';
}

struct ascii ascii_open(FILE *stream) {
  struct ascii input = {.decoder = decoder_open(stream), .line = 1};
  ascii_take(&input);
  return input;
}

void ascii_close(struct ascii *input) {
  if (input->spool) fclose(input->spool);
}

static bool spool_the_rest(struct ascii *input) {
  FILE *pipe = input->decoder.stream, *spool = input->spool = tmpfile();
  if (!spool) return false;
  char chunk[BUFSIZ];
  for (size_t size; (size = fread(chunk, 1, sizeof chunk, pipe));)
    if (fwrite(chunk, 1, size, spool) != size) return false;
  input->decoder.stream = spool;
  return !ferror(pipe) && fseeko(spool, 0, SEEK_SET) == 0;
}

bool ascii_mark(struct ascii *input, struct bookmark *bookmark) {
  if (ftello(input->decoder.stream) < 0 && !spool_the_rest(input)) return false;
  *bookmark = (struct bookmark){*input, ftello(input->decoder.stream)};
  return true;
}

bool ascii_return(struct ascii *input, const struct bookmark *bookmark) {
  *input = bookmark->input;
  return fseeko(input->decoder.stream, bookmark->offset, SEEK_SET) == 0;
}
