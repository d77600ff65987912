/* A stream's characters as ASCII, with one of lookahead and the line that it is on. */
#ifndef RUNNER_VERIFY_ASCII_H
#define RUNNER_VERIFY_ASCII_H

#include "runner/util/decoder.h"

#include <stdint.h>

struct ascii {
  struct decoder decoder;
  int next;      /* the character that ascii_take will give, or EOF */
  uint64_t line; /* of `next` */
  FILE *spool;   /* the rest of a stream that could not be read twice, or null */
};

struct ascii ascii_open(FILE *stream);
/* Typographic minus signs and spaces become plain ones, and all else beyond ASCII becomes '?'. */
int ascii_stand_in(int code);

static inline int ascii_take(struct ascii *input) {
  int c = input->next;
  if (c == EOF) return c;
  input->line += c == '\n';
  int code = decoder_next(&input->decoder);
  input->next = code <= '~' ? code : ascii_stand_in(code);
  return c;
}

void ascii_close(struct ascii *input);

/* A place to come back to. To set one in a pipe, the rest of it is copied to a temporary file. */
struct bookmark {
  struct ascii input;
  off_t offset;
};
/* Both return false, with errno set, on failure. */
bool ascii_mark(struct ascii *input, struct bookmark *bookmark);
bool ascii_return(struct ascii *input, const struct bookmark *bookmark);

#endif
