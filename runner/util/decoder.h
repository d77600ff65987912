/* Text as people save it. Every reader of a user's file takes its characters from here.
 *
 * The text may be UTF-8, UTF-16 of either byte order, or Latin-1. Byte-order marks are dropped, and
 * every line end comes out as '\n', whether it was LF, CRLF or CR alone. */
#ifndef RUNNER_UTIL_DECODER_H
#define RUNNER_UTIL_DECODER_H

#include <stdbool.h>
#include <stdio.h>

enum encoding { ENCODING_BYTES, ENCODING_UTF16_LE, ENCODING_UTF16_BE };

struct decoder {
  FILE *stream;
  enum encoding encoding;
  int held, hold[2]; /* bytes that were read too soon, the next one last */
  bool after_return;
};

struct decoder decoder_open(FILE *stream);
/* The next code point, or EOF. Half a UTF-16 unit at the end reads as NUL. */
int decoder_decode(struct decoder *decoder);

/* The same, and quick for plain ASCII. */
static inline int decoder_next(struct decoder *decoder) {
  if (decoder->encoding != ENCODING_BYTES || decoder->held || decoder->after_return)
    return decoder_decode(decoder);
  int byte = getc_unlocked(decoder->stream);
  if (byte >= ' ' && byte <= '~') return byte;
  decoder->hold[decoder->held++] = byte;
  return decoder_decode(decoder);
}

/* A whole file in UTF-8, for the caller to free; "-" is standard input. Null if it cannot be read
 * or is not text, and then *cause says why. */
char *decoder_read_file(const char *path, const char **cause);

#endif
