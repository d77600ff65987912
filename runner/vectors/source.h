/* A stream's characters, whatever its encoding and line ends. */
#ifndef RUNNER_VECTORS_SOURCE_H
#define RUNNER_VECTORS_SOURCE_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

enum encoding { ENCODING_BYTES, ENCODING_UTF16_LE, ENCODING_UTF16_BE };

struct source {
  FILE *stream;
  enum encoding encoding;
  int held, hold[2]; /* bytes that were read too soon, the next one last */
  bool after_return;
  int next;      /* the character that source_take will give, or EOF */
  uint64_t line; /* of `next` */
};

void source_open(struct source *source, FILE *stream);
/* Gives ASCII only: every line end as '\n', typographic minus signs and spaces as plain ones, and
 * '?' for the rest. Byte-order marks are dropped. Half a UTF-16 unit at the end reads as NUL. */
int source_take(struct source *source);

#endif
