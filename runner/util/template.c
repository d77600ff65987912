#include "runner/util/template.h"

#include <ctype.h>

static void put_upper(FILE *out, const char *text) {
  for (; *text; text++) fputc(*text == '-' ? '_' : toupper((unsigned char)*text), out);
}

/* Returns what follows the placeholder, or null if `text` starts with none that has a value. */
static const char *put_placeholder(FILE *out, const char *text, const struct map *values) {
  if (!text_starts(text, "${")) return NULL;
  text += strlen("${");
  size_t length = strcspn(text, ":}");
  bool is_upper = text_starts(text + length, ":upper}");
  if (!is_upper && text[length] != '}') return NULL;
  const char *value = map_get(values, KEPT("%.*s", (int)length, text));
  if (!value) return NULL;
  if (is_upper)
    put_upper(out, value);
  else
    fputs(value, out);
  return strchr(text, '}') + 1;
}

const char *template_fill(const char *text, const struct map *values) {
  struct text filled;
  FILE *out = text_open(&filled);
  while (*text) {
    const char *rest = put_placeholder(out, text, values);
    if (!rest) fputc(*text, out);
    text = rest ? rest : text + 1;
  }
  return text_keep(text_close(&filled));
}
