#include "runner/util/decoder.h"

#include "runner/util/text.h"

#include <errno.h>
#include <stdlib.h>

enum {
  BYTE_ORDER_MARK = 0xfeff,
  DOS_END_OF_FILE = 0x1a,
  HIGH_SURROGATE = 0xd800,
  LOW_SURROGATE = 0xdc00,
  SURROGATES = 0x400,
  FIRST_ASTRAL = 0x10000,
  LARGEST_FILE = 1 << 28
};

static int read_byte(struct decoder *d) {
  return d->held ? d->hold[--d->held] : getc_unlocked(d->stream);
}

/* A byte that starts no UTF-8 sequence stands for itself, as in Latin-1. */
static int read_utf8(struct decoder *d) {
  int first = read_byte(d);
  if (first < 0xc2 || first >= 0xf8) return first;
  int more = first >= 0xf0 ? 3 : first >= 0xe0 ? 2 : 1, code = first & 0x3f >> more;
  for (; more; more--) {
    int byte = read_byte(d);
    if (byte < 0x80 || byte >= 0xc0) {
      d->hold[d->held++] = byte;
      return first;
    }
    code = code << 6 | (byte & 0x3f);
  }
  return code < 0x80 ? '?' : code;
}

static int read_utf16_unit(struct decoder *d) {
  int first = read_byte(d), second = first == EOF ? EOF : read_byte(d);
  if (second == EOF) return first == EOF ? EOF : 0;
  return d->encoding == ENCODING_UTF16_LE ? second << 8 | first : first << 8 | second;
}

static int read_utf16(struct decoder *d) {
  int high = read_utf16_unit(d);
  if (high < HIGH_SURROGATE || high >= LOW_SURROGATE) return high;
  int low = read_utf16_unit(d) - LOW_SURROGATE;
  if (low < 0 || low >= SURROGATES) return 0;
  return FIRST_ASTRAL + (high - HIGH_SURROGATE) * SURROGATES + low;
}

int decoder_decode(struct decoder *d) {
  int code;
  bool skip;
  do {
    code = d->encoding == ENCODING_BYTES ? read_utf8(d) : read_utf16(d);
    skip = code == BYTE_ORDER_MARK || (code == '\n' && d->after_return);
    d->after_return = code == '\r';
  } while (skip);
  return code == '\r' || code == DOS_END_OF_FILE ? '\n' : code;
}

/* Without a mark, UTF-16 shows by the zero half of an ASCII first character. */
struct decoder decoder_open(FILE *stream) {
  int first = getc_unlocked(stream), second = first == EOF ? EOF : getc_unlocked(stream);
  struct decoder d = {.stream = stream, .held = 2, .hold = {second, first}};
  if ((first == 0xff && second == 0xfe) || (first > 0 && second == 0))
    d.encoding = ENCODING_UTF16_LE;
  if ((first == 0xfe && second == 0xff) || (first == 0 && second > 0))
    d.encoding = ENCODING_UTF16_BE;
  return d;
}

static void put_utf8(FILE *out, int code) {
  static const int leads[] = {0, 0xc0, 0xe0, 0xf0};
  int more = (code >= 0x80) + (code >= 0x800) + (code >= FIRST_ASTRAL);
  putc_unlocked(leads[more] | code >> 6 * more, out);
  while (more--) putc_unlocked(0x80 | (code >> 6 * more & 0x3f), out);
}

static char *read_stream(FILE *stream, const char **cause) {
  size_t characters = 0;
  struct text decoded;
  FILE *out = text_open(&decoded);
  struct decoder decoder = decoder_open(stream);
  int code;
  while ((code = decoder_next(&decoder)) > 0 && characters++ < LARGEST_FILE) put_utf8(out, code);
  *cause = ferror(stream) ? strerror(errno)
           : code == 0    ? "it is not text in UTF-8 or UTF-16"
           : code != EOF  ? "it has more than 2^28 characters"
                          : NULL;
  char *text = text_close(&decoded);
  if (!*cause) return text;
  free(text);
  return NULL;
}

char *decoder_read_file(const char *path, const char **cause) {
  if (strcmp(path, "-") == 0) return read_stream(stdin, cause);
  FILE *stream = fopen(path, "rbe");
  if (!stream) {
    *cause = strerror(errno);
    return NULL;
  }
  char *text = read_stream(stream, cause);
  fclose(stream);
  return text;
}
