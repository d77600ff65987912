#include "runner/build/c_text.h"

#include "runner/util/text.h"

#include <ctype.h>
#include <string.h>

bool is_name_character(char c) { return isalnum((unsigned char)c) || c == '_'; }

static const char *literal_end(const char *at) {
  char quote = *at++;
  while (*at && *at != quote) at += *at == '\\' && at[1] ? 2 : 1;
  return at + (*at != 0);
}

const char *token_end(const char *at) {
  const char *end = at, *closing = text_starts(at, "/*") ? strstr(at + 2, "*/") : NULL;
  bool is_number = isdigit((unsigned char)*at);
  while (is_name_character(*end) || (is_number && *end == '\'')) end++;
  if (end > at || !*at) return end;
  if (closing) return closing + strlen("*/");
  if (*at == '"' || *at == '\'') return literal_end(at);
  return at + (strchr("+-&", *at) && at[1] == *at ? 2 : 1);
}

static bool is_member(const char *text, const char *name) {
  while (name > text && name[-1] == ' ') name--;
  if (name > text && name[-1] == '.') return true;
  return name - text >= 2 && (text_starts(name - 2, "->") || text_starts(name - 2, "::"));
}

const char *next_name(const char *text, const char *at, size_t *length) {
  for (; *at; at += *length) {
    *length = (size_t)(token_end(at) - at);
    if (is_name_character(*at) && !isdigit((unsigned char)*at) && !is_member(text, at)) return at;
  }
  return NULL;
}
