#include "runner/util/json.h"

#include "oracle/value.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"
#include "runner/util/text.h"

#include <errno.h>
#include <stdlib.h>

/* No cleaned text holds this character. */
#define MARK "\x01"
#define QUOTED_MARK "\"\\u0001"
#define DIGITS "0123456789"
enum { SAFE_DIGITS = 18 };

json_t *json_count(u128 count) {
  char digits[VALUE_TEXT_SIZE];
  if (strlen(count_text(count, digits)) <= SAFE_DIGITS) return json_integer((json_int_t)count);
  return json_sprintf(MARK "%s", digits);
}

static bool read_count(const json_t *value, u128 *count) {
  *count = 0;
  if (json_is_integer(value) && json_integer_value(value) >= 0) {
    *count = (uint64_t)json_integer_value(value);
    return true;
  }
  const char *text = json_string_value(value);
  return text && *text == *MARK && !value_parse(type_integer(false, 128), text + 1, count);
}

bool json_is_count(const json_t *value) {
  u128 count;
  return read_count(value, &count);
}

u128 json_count_value(const json_t *value) {
  u128 count;
  return read_count(value, &count) ? count : 0;
}

u128 json_get_count(const json_t *object, const char *key) {
  return json_count_value(json_object_get(object, key));
}

json_t *json_text(const char *text) {
  if (!text) return json_null();
  char *clean = text_clean(text);
  json_t *value = json_string(clean);
  free(clean);
  return value;
}

json_t *json_take_text(char *text) {
  json_t *value = json_text(text);
  free(text);
  return value;
}

const char *json_get_text(const json_t *object, const char *key) {
  const char *text = json_string_value(json_object_get(object, key));
  return text ? text : "";
}

/* The length of the string, number or other character at `text`. */
static size_t token_length(const char *text) {
  size_t length = strspn(text, DIGITS "+-.eE");
  if (*text != '"') return length ? length : 1;
  for (length = 1; text[length] && text[length] != '"'; length++)
    length += text[length] == '\\' && text[length + 1];
  return length + (text[length] == '"');
}

static char *mark_long_counts(const char *text) {
  char *marked = allocate(2 * strlen(text) + 1, 1), *out = marked;
  for (size_t length; *text; text += length) {
    length = token_length(text);
    bool is_long = length > SAFE_DIGITS && strspn(text, DIGITS) == length;
    if (is_long) out = stpcpy(out, QUOTED_MARK);
    out = mempcpy(out, text, length);
    if (is_long) *out++ = '"';
  }
  return marked;
}

json_t *json_read(const char *path) {
  size_t size;
  char *text = strcmp(path, "-") == 0 ? stream_read(stdin, &size) : file_read(path, &size);
  if (!text) die(EXIT_USAGE, "cannot read %s: %s", path, strerror(errno));
  char *utf8 = text_decode(text, size);
  if (!utf8)
    die(EXIT_USAGE, "%s is not JSON: it is not text in UTF-8, or in UTF-16 with a byte-order mark",
        path);
  char *marked = mark_long_counts(utf8);
  json_error_t error;
  json_t *value = json_loads(marked, JSON_REJECT_DUPLICATES, &error);
  free(marked);
  free(utf8);
  free(text);
  if (!value) die(EXIT_USAGE, "%s:%d: not JSON, or cut off: %s", path, error.line, error.text);
  return value;
}

void json_write(const char *path, const json_t *value) {
  char *dump = json_dumps(value, JSON_INDENT(1) | JSON_REAL_PRECISION(12));
  if (!dump) die(EXIT_USAGE, "out of memory");
  struct output output = output_open(path);
  size_t mark = strlen(QUOTED_MARK), length;
  for (const char *text = dump; *text; text += length) {
    length = token_length(text);
    if (text_starts(text, QUOTED_MARK) && length > mark + 1 &&
        strspn(text + mark, DIGITS) == length - mark - 1)
      fwrite_unlocked(text + mark, 1, length - mark - 1, output.stream);
    else
      fwrite_unlocked(text, 1, length, output.stream);
  }
  fputc('\n', output.stream);
  output_commit(&output);
  free(dump);
}
