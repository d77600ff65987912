#include "runner/util/json.h"

#include "oracle/value.h"
#include "runner/util/decoder.h"
#include "runner/util/fail.h"
#include "runner/util/output.h"
#include "runner/util/text.h"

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

const char *json_text_at(const json_t *array, size_t index) {
  const char *text = json_string_value(json_array_get(array, index));
  return text ? text : "";
}

bool json_holds_text(const json_t *array, const char *text) {
  for (size_t i = 0; i < json_array_size(array); i++)
    if (strcmp(json_text_at(array, i), text) == 0) return true;
  return false;
}

char *json_join(const json_t *array, const char *separator) {
  struct text text;
  FILE *out = text_open(&text);
  for (size_t i = 0; i < json_array_size(array); i++)
    fprintf(out, "%s%s", i ? separator : "", json_text_at(array, i));
  return text_close(&text);
}

json_t *json_words(const struct words *words) {
  json_t *array = json_array();
  for (size_t i = 0; i < words->count; i++) json_array_append_new(array, json_text(words->word[i]));
  return array;
}

struct words json_sorted_keys(const json_t *object, int (*order)(const void *, const void *)) {
  struct words keys = {0};
  const char *key;
  json_t *unused;
  json_object_foreach((json_t *)object, key, unused) words_add(&keys, key);
  if (keys.count) qsort(keys.word, keys.count, sizeof *keys.word, order);
  return keys;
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
  const char *cause;
  char *text = decoder_read_file(path, &cause);
  if (!text) die(EXIT_USAGE, "cannot read %s: %s", path, cause);
  char *marked = mark_long_counts(text);
  json_error_t error;
  json_t *value = json_loads(marked, JSON_REJECT_DUPLICATES, &error);
  free(marked);
  free(text);
  if (!value) die(EXIT_USAGE, "%s:%d: not JSON, or cut off: %s", path, error.line, error.text);
  return value;
}

void json_print(FILE *out, const json_t *value) {
  char *dump = json_dumps(value, JSON_INDENT(1) | JSON_REAL_PRECISION(12));
  if (!dump) die(EXIT_USAGE, "out of memory");
  size_t mark = strlen(QUOTED_MARK), length;
  for (const char *text = dump; *text; text += length) {
    length = token_length(text);
    if (text_starts(text, QUOTED_MARK) && length > mark + 1 &&
        strspn(text + mark, DIGITS) == length - mark - 1)
      fwrite_unlocked(text + mark, 1, length - mark - 1, out);
    else
      fwrite_unlocked(text, 1, length, out);
  }
  fputc('\n', out);
  free(dump);
}

void json_write(const char *path, const json_t *value) {
  struct output output = output_open(path);
  json_print(output.stream, value);
  output_commit(&output);
}
