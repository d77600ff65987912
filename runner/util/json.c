#include "runner/util/json.h"

#include "oracle/value.h"
#include "runner/util/decoder.h"
#include "runner/util/fail.h"
#include "runner/util/output.h"
#include "runner/util/text.h"

#include <limits.h>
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

const char *json_get_text(const json_t *object, const char *key) {
  const char *text = json_string_value(json_object_get(object, key));
  return text ? text : "";
}

const char *json_text_at(const json_t *array, size_t index) {
  const char *text = json_string_value(json_array_get(array, index));
  return text ? text : "";
}

json_t *json_words(const struct words *words) {
  json_t *array = json_array();
  for (size_t i = 0; i < words->count; i++) json_array_append_new(array, json_text(words->word[i]));
  return array;
}

struct words json_to_words(const json_t *array) {
  struct words words = {0};
  for (size_t i = 0; i < json_array_size(array); i++) words_add(&words, json_text_at(array, i));
  return words;
}

struct map json_to_texts(json_t *object) {
  struct map texts = {0};
  const char *name;
  json_t *value;
  json_object_foreach(object, name, value)
      map_set(&texts, name, text_kept(json_get_text(object, name)));
  return texts;
}

static void get_choice(const struct member *m, const json_t *value, int *choice) {
  for (int i = 0; i < m->choices; i++)
    if (m->choice[i] && text_equal(m->choice[i], json_string_value(value))) *choice = i;
}

static unsigned choices_in(const struct member *m, const json_t *array) {
  unsigned set = 0;
  for (size_t i = 0; i < json_array_size(array); i++)
    for (int k = 0; k < m->choices; k++)
      set |= (unsigned)text_equal(m->choice[k], json_text_at(array, i)) << k;
  return set;
}

void json_get_members(const json_t *object, const struct member *m, void *structure) {
  for (; m->name; m++) {
    json_t *value = json_object_get(object, m->name);
    void *field = (char *)structure + m->offset;
    u128 count = json_count_value(value);
    if (!value) continue;
    switch (m->kind) {
    case MEMBER_FLAG: *(bool *)field = json_is_true(value); break;
    case MEMBER_TEXT: *(const char **)field = text_kept(json_string_value(value)); break;
    case MEMBER_INT: *(int *)field = count < INT_MAX ? (int)count : INT_MAX; break;
    case MEMBER_UINT64:
      *(uint64_t *)field = count < UINT64_MAX ? (uint64_t)count : UINT64_MAX;
      break;
    case MEMBER_COUNT: *(u128 *)field = count; break;
    case MEMBER_REAL: *(double *)field = json_number_value(value); break;
    case MEMBER_WORDS: *(struct words *)field = json_to_words(value); break;
    case MEMBER_TEXTS: *(struct map *)field = json_to_texts(value); break;
    case MEMBER_CHOICE: get_choice(m, value, field); break;
    case MEMBER_CHOICES: *(unsigned *)field = choices_in(m, value); break;
    }
  }
}

json_t *json_texts(const struct map *texts) {
  json_t *object = json_object();
  FOR_EACH (pair, texts->pair, texts->count)
    json_object_set_new(object, pair->name, json_text(pair->value));
  return object;
}

static json_t *json_choices(const struct member *m, unsigned set) {
  json_t *array = json_array();
  for (int i = 0; i < m->choices; i++)
    if (set >> i & 1) json_array_append_new(array, json_string(m->choice[i]));
  return array;
}

static json_t *json_field(const struct member *m, const void *structure) {
  const void *field = (const char *)structure + m->offset;
  switch (m->kind) {
  case MEMBER_CHOICE:
    return json_text(*(const int *)field < m->choices ? m->choice[*(const int *)field] : NULL);
  case MEMBER_CHOICES: return json_choices(m, *(const unsigned *)field);
  case MEMBER_FLAG: return json_boolean(*(const bool *)field);
  case MEMBER_TEXT: return json_text(*(const char *const *)field);
  case MEMBER_INT: return json_integer(*(const int *)field);
  case MEMBER_UINT64: return json_count(*(const uint64_t *)field);
  case MEMBER_COUNT: return json_count(*(const u128 *)field);
  case MEMBER_REAL: return json_real(*(const double *)field);
  case MEMBER_WORDS: return json_words(field);
  default: return json_texts(field);
  }
}

json_t *json_set_members(json_t *object, const struct member *m, const void *structure) {
  if (!object) object = json_object();
  for (; m->name; m++) {
    json_t *value = json_field(m, structure);
    bool says_something = json_is_true(value) || json_is_string(value) ||
                          json_number_value(value) != 0 || json_array_size(value) ||
                          json_object_size(value);
    if (says_something || m->is_always_written) json_object_set(object, m->name, value);
    json_decref(value);
  }
  return object;
}

const char *member_text(const struct member *member, const void *structure) {
  json_t *value = json_field(member, structure);
  const char *text = json_is_string(value) ? text_kept(json_string_value(value))
                     : json_is_null(value) || (json_is_array(value) && !json_array_size(value))
                         ? "none"
                         : text_keep(json_dumps(value, JSON_ENCODE_ANY));
  json_decref(value);
  return text_starts(text, MARK) ? text + strlen(MARK) : text;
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
