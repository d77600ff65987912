#include "runner/vectors/source.h"

enum { BYTE_ORDER_MARK = 0xfeff, DOS_END_OF_FILE = 0x1a };

static int read_byte(struct source *s) {
  return s->held ? s->hold[--s->held] : getc_unlocked(s->stream);
}

/* A byte that starts no UTF-8 sequence stands for itself, as in Latin-1. */
static int read_utf8(struct source *s) {
  int first = read_byte(s);
  if (first < 0xc2 || first >= 0xf8) return first;
  int more = first >= 0xf0 ? 3 : first >= 0xe0 ? 2 : 1, code = first & 0x3f >> more;
  for (; more; more--) {
    int byte = read_byte(s);
    if (byte < 0x80 || byte >= 0xc0) {
      s->hold[s->held++] = byte;
      return first;
    }
    code = code << 6 | (byte & 0x3f);
  }
  return code < 0x80 ? '?' : code;
}

static int read_code(struct source *s) {
  if (s->encoding == ENCODING_BYTES) return read_utf8(s);
  int first = read_byte(s), second = first == EOF ? EOF : read_byte(s);
  if (second == EOF) return first == EOF ? EOF : 0;
  return s->encoding == ENCODING_UTF16_LE ? second << 8 | first : first << 8 | second;
}

static int read_character(struct source *s) {
  int code;
  bool skip;
  do {
    code = read_code(s);
    skip = code == BYTE_ORDER_MARK || (code == '\n' && s->after_return);
    s->after_return = code == '\r';
  } while (skip);
  switch (code) {
  case '\r':
  case DOS_END_OF_FILE: return '\n';
  case 0xa0:
  case 0x202f:
  case 0x3000: return ' ';
  case 0x2013:
  case 0x2212: return '-';
  default: return code < 0x7f ? code : '?';
  }
}

/* Without a mark, UTF-16 shows by the zero half of an ASCII first character. */
void source_open(struct source *s, FILE *stream) {
  int first = getc_unlocked(stream), second = first == EOF ? EOF : getc_unlocked(stream);
  *s = (struct source){.stream = stream, .held = 2, .hold = {second, first}, .line = 1};
  if ((first == 0xff && second == 0xfe) || (first > 0 && second == 0))
    s->encoding = ENCODING_UTF16_LE;
  if ((first == 0xfe && second == 0xff) || (first == 0 && second > 0))
    s->encoding = ENCODING_UTF16_BE;
  s->next = read_character(s);
}

int source_take(struct source *s) {
  int c = s->next;
  s->line += c == '\n';
  if (c != EOF) s->next = read_character(s);
  return c;
}
