#include "runner/verify/json_tokens.h"

#include <ctype.h>

int token_peek(struct reader *r) {
  struct ascii *s = &r->input;
  while (s->next == ' ' || s->next == '\n' || s->next == '\t') ascii_take(s);
  if (s->next != EOF) r->line = s->line;
  return s->next;
}

static _Noreturn void unexpected(struct reader *r, int c, const char *wanted) {
  if (c == EOF) refuse(r, "the JSON is cut off");
  refuse(r, "not JSON: '%c' is where %s should be", c ? c : '?', wanted);
}

void token_expect(struct reader *r, char c) {
  if (token_peek(r) != c) unexpected(r, r->input.next, (char[]){'\'', c, '\'', 0});
  ascii_take(&r->input);
}

bool token_item(struct reader *r, char close, bool first) {
  if (token_peek(r) == close) {
    ascii_take(&r->input);
    return false;
  }
  if (!first) token_expect(r, ',');
  return true;
}

static int read_escape(struct reader *r) {
  int c = ascii_take(&r->input), code = 0;
  if (c > 0 && strchr("\"\\/", c)) return c;
  if (c > 0 && strchr("bfnrt", c)) return ' ';
  if (c != 'u') unexpected(r, c, "an escape");
  for (int i = 0; i < 4; i++) {
    c = ascii_take(&r->input);
    if (!isxdigit(c)) unexpected(r, c, "a hexadecimal digit");
    code = code * 16 + (isdigit(c) ? c - '0' : tolower(c) - 'a' + 10);
  }
  return code >= ' ' && code < 0x7f ? code : '?';
}

/* Words are not checked here: Python writes NaN and Infinity, and a value's parser has its say. */
void token_scalar(struct reader *r, char text[LONGEST_LINE + 1]) {
  struct ascii *s = &r->input;
  bool quoted = token_peek(r) == '"';
  size_t length = 0;
  if (quoted) ascii_take(s);
  while (quoted ? s->next != '"' : isalnum(s->next) || (s->next > 0 && strchr("+-.", s->next))) {
    int c = ascii_take(s);
    if (c < ' ') unexpected(r, c, "a closing quote");
    if (length == LONGEST_LINE) refuse(r, "a value has at most %d characters", LONGEST_LINE);
    text[length++] = (char)(c == '\\' ? read_escape(r) : c);
  }
  text[length] = 0;
  if (quoted)
    ascii_take(s);
  else if (!length)
    unexpected(r, s->next, "a string or a number");
}

void token_name(struct reader *r) {
  if (token_peek(r) != '"') unexpected(r, r->input.next, "a member's name");
  token_scalar(r, r->text);
  token_expect(r, ':');
}

void token_open(struct reader *r, char open, int depth) {
  token_expect(r, open);
  if (depth >= DEEPEST_JSON) refuse(r, "JSON may be nested at most %d deep", DEEPEST_JSON);
}

void token_skip_value(struct reader *r, int depth) {
  int open = token_peek(r);
  if (open != '{' && open != '[') {
    token_scalar(r, r->text);
    return;
  }
  token_open(r, (char)open, depth);
  for (bool first = true; token_item(r, open == '{' ? '}' : ']', first); first = false) {
    if (open == '{') token_name(r);
    token_skip_value(r, depth + 1);
  }
}
