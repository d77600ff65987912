#include "runner/verify/json_tokens.h"
#include "runner/util/fail.h"

#include <ctype.h>
#include <errno.h>
#include <yajl/yajl_parse.h>

/* YAJL is given one piece of the file at a time. A piece ends with its line, which gives its tokens
 * their line's number; and after '[', so that the place of a list is known. */
enum { PIECE_CHARACTERS = 4096, MOST_BYTES_PER_CHARACTER = 2, ERROR_SIZE = 200 };
enum { PIECE_SIZE = MOST_BYTES_PER_CHARACTER * (PIECE_CHARACTERS + 1) };

struct parser {
  yajl_handle yajl;
  /* The tokens of the last piece. The first may have begun in earlier ones. */
  uint64_t line;
  size_t count, taken, text_used;
  struct {
    enum token kind;
    const char *text;
  } token[PIECE_SIZE];
  char text[LONGEST_LINE + 2 * PIECE_SIZE];
  char error[ERROR_SIZE]; /* what is wrong after those tokens, or "" */
  bool has_ended;
  /* What the piece's last character was part of. */
  enum { BETWEEN, IN_STRING, AFTER_BACKSLASH, IN_WORD, AFTER_WORD } place;
  size_t value_length;
};

static struct parser whole_file, looking_ahead, *current;
static struct bookmark marked;

static int add_token(struct parser *p, enum token kind, const unsigned char *bytes, size_t length) {
  p->token[p->count].kind = kind;
  char *text = p->text + p->text_used;
  p->token[p->count++].text = text;
  for (size_t i = 0; i < length; i++) {
    bool is_printable = bytes[i] >= ' ' && bytes[i] <= '~';
    text[i] = (char)bytes[i];
    if (!is_printable) text[i] = bytes[i] && strchr("\b\f\n\r\t", bytes[i]) ? ' ' : '?';
  }
  text[length] = 0;
  p->text_used += length + 1;
  return true;
}

static int on_scalar(void *p, const unsigned char *bytes, size_t length) {
  return add_token(p, TOKEN_SCALAR, bytes, length);
}
static int on_name(void *p, const unsigned char *bytes, size_t length) {
  return add_token(p, TOKEN_NAME, bytes, length);
}
static int on_object(void *p) { return add_token(p, TOKEN_OBJECT, NULL, 0); }
static int on_list(void *p) { return add_token(p, TOKEN_LIST, NULL, 0); }
static int on_close(void *p) { return add_token(p, TOKEN_CLOSE, NULL, 0); }

static void close_parser(struct parser *p) {
  if (p->yajl) yajl_free(p->yajl);
  p->yajl = NULL;
}

static void open_parser(struct parser *p) {
  static const yajl_callbacks callbacks = {.yajl_string = on_scalar,
                                           .yajl_start_map = on_object,
                                           .yajl_map_key = on_name,
                                           .yajl_end_map = on_close,
                                           .yajl_start_array = on_list,
                                           .yajl_end_array = on_close};
  p->yajl = yajl_alloc(&callbacks, NULL, p);
  if (!p->yajl) die(EXIT_USAGE, "out of memory");
  yajl_config(p->yajl, yajl_allow_multiple_values, 1);
  p->count = p->taken = p->text_used = p->value_length = 0;
  p->error[0] = 0;
  p->has_ended = false;
  p->place = BETWEEN;
  current = p;
}

void tokens_start(void) { open_parser(&whole_file); }

void tokens_end(void) {
  close_parser(&whole_file);
  close_parser(&looking_ahead);
}

static void parse(struct parser *p, const char *piece, size_t size) {
  if (yajl_parse(p->yajl, (const unsigned char *)piece, size) == yajl_status_ok) return;
  unsigned char *message = yajl_get_error(p->yajl, false, NULL, 0);
  const char *cause = strstr((char *)message, ": ") + strlen(": ");
  snprintf(p->error, ERROR_SIZE, "not JSON: %.*s", (int)strcspn(cause, "\n"), cause);
  yajl_free_error(p->yajl, message);
}

static bool is_in_word(int c) { return isalnum(c) || c == '+' || c == '-' || c == '.'; }

/* Copies a character, and puts each bare word in quotes: Python writes NaN and Infinity, which are
 * no JSON, and a value's own parser has the last say. Returns the end of what it wrote. */
static char *copy_character(struct parser *p, int c, char *out) {
  if (p->place == IN_STRING || p->place == AFTER_BACKSLASH) {
    bool is_escaped = p->place == AFTER_BACKSLASH;
    p->place = IN_STRING;
    if (!is_escaped && c == '\\') p->place = AFTER_BACKSLASH;
    if (!is_escaped && c == '"') p->place = BETWEEN;
    p->value_length += p->place != BETWEEN;
  } else if (is_in_word(c)) {
    if (p->place != IN_WORD) {
      *out++ = '"';
      p->value_length = 0;
    }
    p->place = IN_WORD;
    p->value_length++;
  } else {
    bool follows_word = p->place == IN_WORD || p->place == AFTER_WORD;
    if (p->place == IN_WORD) *out++ = '"';
    p->place = follows_word && isspace(c) ? AFTER_WORD : BETWEEN;
    p->value_length = 0;
    if (c == '"') p->place = IN_STRING;
    if (c == ':' && follows_word)
      c = '?'; /* a name needs quotes of its own, so YAJL must refuse this */
  }
  *out++ = (char)c;
  return out;
}

static void finish(struct parser *p) {
  p->has_ended = true;
  bool is_in_value = p->place != BETWEEN && p->place != AFTER_WORD;
  if (is_in_value || yajl_complete_parse(p->yajl) != yajl_status_ok)
    snprintf(p->error, ERROR_SIZE, "the JSON is cut off");
}

static void read_piece(struct parser *p, struct ascii *input) {
  char piece[PIECE_SIZE], *end = piece;
  p->count = p->taken = p->text_used = 0;
  if (input->next == EOF) {
    finish(p);
    return;
  }
  uint64_t line = input->line;
  for (int i = 0; i < PIECE_CHARACTERS && input->next != EOF && p->value_length <= LONGEST_LINE;
       i++) {
    int c = ascii_take(input);
    end = copy_character(p, c, end);
    if (c == '\n' || (c == '[' && p->place == BETWEEN)) break;
  }
  parse(p, piece, (size_t)(end - piece));
  if (!*p->error && p->value_length > LONGEST_LINE)
    snprintf(p->error, ERROR_SIZE, "a value has at most %d characters", LONGEST_LINE);
  if (p->count || *p->error || p->place != BETWEEN) p->line = line;
}

enum token token_peek(struct reader *r) {
  struct parser *p = current;
  while (p->taken == p->count && !*p->error && !p->has_ended) read_piece(p, &r->input);
  r->line = p->line;
  if (p->taken < p->count) return p->token[p->taken].kind;
  if (*p->error) refuse(r, "%s", p->error);
  return TOKEN_END;
}

static const char *take(struct reader *r, enum token wanted) {
  static const char *const words[] = {
      [TOKEN_END] = "the end",          [TOKEN_OBJECT] = "an object",
      [TOKEN_LIST] = "a list",          [TOKEN_CLOSE] = "a closing bracket",
      [TOKEN_NAME] = "a member's name", [TOKEN_SCALAR] = "a string or a number"};
  enum token next = token_peek(r);
  if (next != wanted) refuse(r, "%s is where %s should be", words[next], words[wanted]);
  return current->token[current->taken++].text;
}

void token_open(struct reader *r, enum token kind, int depth) {
  take(r, kind);
  if (depth >= DEEPEST_JSON) refuse(r, "JSON may be nested at most %d deep", DEEPEST_JSON);
}

bool token_item(struct reader *r) {
  if (token_peek(r) != TOKEN_CLOSE) return true;
  take(r, TOKEN_CLOSE);
  return false;
}

void token_name(struct reader *r) { stpcpy(r->text, take(r, TOKEN_NAME)); }

void token_scalar(struct reader *r, char text[LONGEST_LINE + 1]) {
  stpcpy(text, take(r, TOKEN_SCALAR));
}

void token_skip_value(struct reader *r, int depth) {
  enum token kind = token_peek(r);
  if (kind != TOKEN_OBJECT && kind != TOKEN_LIST) {
    take(r, TOKEN_SCALAR);
    return;
  }
  token_open(r, kind, depth);
  while (token_item(r)) {
    if (kind == TOKEN_OBJECT) take(r, TOKEN_NAME);
    token_skip_value(r, depth + 1);
  }
}

/* The list's '[' ended the last piece, so a second parser can go on from there, once it has been
 * told that it is in a member's list. */
void tokens_mark(struct reader *r) {
  static const char way_in[] = "{\"\":[";
  if (!ascii_mark(&r->input, &marked))
    refuse(r, "cannot keep the input in a temporary file: %s", strerror(errno));
  open_parser(&looking_ahead);
  looking_ahead.line = whole_file.line;
  parse(&looking_ahead, way_in, strlen(way_in));
  take(r, TOKEN_OBJECT);
  take(r, TOKEN_NAME);
}

void tokens_return(struct reader *r) {
  close_parser(&looking_ahead);
  current = &whole_file;
  if (!ascii_return(&r->input, &marked)) refuse(r, "cannot read it again: %s", strerror(errno));
}
