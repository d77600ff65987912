/* Reading a baseline file: a statement on each line, and comments from # to the line's end. */
#include "oracle/value.h"
#include "runner/gate/baseline.h"
#include "runner/result/outcome.h"
#include "runner/util/decoder.h"
#include "runner/util/files.h"
#include "runner/util/output.h"

#include <stdlib.h>

struct reader {
  json_t *baseline, *entry; /* the entry that indented lines add to */
  char *place;              /* the statement that comments belong to */
  json_t *pending;          /* comments that wait for the next statement */
  bool ended;
};

static bool read_count(const char *text, u128 *count) {
  return !value_parse(type_integer(false, 128), text, count);
}

static void move_to(struct reader *reader, char *place) {
  free(reader->place);
  reader->place = place;
}

static void attach_comments(struct reader *reader) {
  json_t *comments = json_object_get(reader->baseline, "comments");
  if (!json_array_size(reader->pending)) return;
  if (!json_object_get(comments, reader->place))
    json_object_set_new(comments, reader->place, json_array());
  json_array_extend(json_object_get(comments, reader->place), reader->pending);
  json_array_clear(reader->pending);
}

/* Each of these returns null, or what is wrong with the line. */
static const char *read_format(struct reader *reader, const char *keyword, const char *rest) {
  u128 version;
  if (strcmp(keyword, BASELINE_FORMAT) != 0 || !read_count(rest, &version) || !version)
    return "this is not a baseline: one begins with '" BASELINE_FORMAT "' and its version";
  json_object_set_new(reader->baseline, "format", json_count(version));
  if (version > BASELINE_VERSION)
    return "this baseline has a later format; it needs a newer numcert";
  return NULL;
}

static const char *read_known(struct reader *reader, const struct words *words) {
  u128 count;
  if (words->count != 4 || !read_count(words->word[3], &count))
    return "write it as 'known SUITE RULE COUNT'";
  json_t *known = json_object_get(reader->baseline, "known");
  move_to(reader, text_format("known %s %s", words->word[1], words->word[2]));
  const char *key = strchr(reader->place, ' ') + 1;
  if (json_object_get(known, key)) return "this failure is listed twice";
  reader->entry = json_pack("{sos[]}", "count", json_count(count), "examples");
  json_object_set_new(known, key, reader->entry);
  return NULL;
}

static bool is_pin(const char *keyword) {
  static const char *const names[] = {"errors", "values", "inputs", "case", "sketch"};
  return name_index(keyword, names, sizeof names / sizeof *names) >= 0 ||
         name_index(keyword, partition_names, PARTITIONS) >= 0;
}

static bool is_detail(const char *keyword) {
  static const char *const names[] = {"example", "forms", "fingerprint", "cells", "build", "found"};
  return is_pin(keyword) || name_index(keyword, names, sizeof names / sizeof *names) >= 0;
}

static json_t *member_made(json_t *object, const char *key, json_t *(*make)(void)) {
  if (!json_object_get(object, key)) json_object_set_new(object, key, make());
  return json_object_get(object, key);
}

/* Pins are checked together, once all their lines are read. */
static bool detail_is_sound(const json_t *owner, const char *keyword, const char *rest) {
  struct fingerprint print;
  struct form_counts forms;
  uint64_t map[MAP_SIDE];
  if (is_pin(keyword)) return true;
  if (strcmp(keyword, "found") == 0) return strcmp(rest, FOUND_BY_PROOF) == 0;
  if (strcmp(keyword, "build") == 0)
    return strlen(rest) == BUILD_DIGITS && strspn(rest, "0123456789abcdef") == BUILD_DIGITS;
  if (strcmp(keyword, "forms") == 0) return baseline_forms(owner, &forms);
  if (strcmp(keyword, "cells") == 0) return baseline_cells(rest, map);
  return fingerprint_parse(rest, &print);
}

static const char *read_detail(struct reader *reader, const char *keyword, const char *rest) {
  if (!reader->entry) return "this line belongs under a 'known' line";
  json_t *owner = is_pin(keyword) ? member_made(reader->entry, "pins", json_object) : reader->entry;
  if (strcmp(keyword, "example") == 0 || strcmp(keyword, "case") == 0) {
    json_t *list = member_made(owner, is_pin(keyword) ? keyword : "examples", json_array);
    json_array_append_new(list, json_text(rest));
    return NULL;
  }
  if (json_object_get(owner, keyword))
    return "the failure above has such a line already; delete a 'known' line with its details";
  json_object_set_new(owner, keyword, json_text(rest));
  return detail_is_sound(owner, keyword, rest) ? NULL : "this line is damaged or cut off";
}

static const char *read_offered(struct reader *reader, const struct words *words) {
  u128 cases = 0;
  bool counted = words->count == 3 && read_count(words->word[2], &cases);
  if (!counted && words->count != 2) return "write it as 'offered SUITE CASES'";
  move_to(reader, text_format("offered %s", words->word[1]));
  json_object_set_new(json_object_get(reader->baseline, "offered"), words->word[1],
                      counted ? json_count(cases) : json_true());
  return NULL;
}

static const char *read_proved(struct reader *reader, const struct words *words) {
  if (words->count != 2) return "write it as 'proved SUITE'";
  move_to(reader, text_format("offered %s", words->word[1]));
  json_object_set_new(json_object_get(reader->baseline, "proved"), words->word[1], json_true());
  return NULL;
}

static const char *read_contract(struct reader *reader, const struct words *words,
                                 const char *rest) {
  const char *keyword = words->word[0];
  bool is_condition = strcmp(keyword, "where") == 0;
  u128 steps = 0;
  if (is_condition && words->count < 3) return "write it as 'where SUITE CONDITION'";
  if (!is_condition && (words->count != 3 || !read_count(words->word[2], &steps)))
    return "write it as 'tolerance SUITE STEPS'";
  move_to(reader, text_format("offered %s", words->word[1]));
  json_t *contract =
      member_made(json_object_get(reader->baseline, "contracts"), words->word[1], json_object);
  if (json_object_get(contract, keyword)) return "this suite has such a line already";
  json_object_set_new(contract, keyword,
                      is_condition ? json_text(strchr(rest, ' ') + 1) : json_count(steps));
  return NULL;
}

static const char *read_setting(struct reader *reader, const struct words *words,
                                const char *rest) {
  json_t *settings = json_object_get(reader->baseline, "settings");
  const char *keyword = words->word[0];
  if (words->count != 2) return "this line takes one value";
  if (json_object_get(settings, keyword) && !member_is(settings, keyword, rest))
    return "this setting has another value above";
  move_to(reader, text_format("head"));
  json_object_set_new(settings, keyword, json_text(rest));
  return NULL;
}

static const char *read_statement(struct reader *reader, const struct words *words,
                                  const char *rest) {
  const char *keyword = words->word[0];
  if (!reader->place) {
    move_to(reader, text_format("head"));
    return read_format(reader, keyword, rest);
  }
  if (reader->ended) return "only comments may follow the 'end' line";
  if (strcmp(keyword, "known") == 0) return read_known(reader, words);
  if (is_detail(keyword)) return read_detail(reader, keyword, rest);
  reader->entry = NULL;
  if (strcmp(keyword, "offered") == 0) return read_offered(reader, words);
  if (strcmp(keyword, "proved") == 0) return read_proved(reader, words);
  if (strcmp(keyword, "tolerance") == 0 || strcmp(keyword, "where") == 0)
    return read_contract(reader, words, rest);
  if (name_index(keyword, baseline_settings, BASELINE_SETTINGS) >= 0)
    return read_setting(reader, words, rest);
  reader->ended = strcmp(keyword, "end") == 0 && words->count == 1;
  move_to(reader, text_format("tail"));
  if (reader->ended) return NULL;
  return "a line is a setting, 'known' or a detail of one, 'offered', 'tolerance', 'where', "
         "'proved', 'end', or a # "
         "comment";
}

static struct words split_at_blanks(char *line) {
  struct words words = {0};
  while (line) {
    const char *word = strsep(&line, " \t");
    if (*word) words_add(&words, word);
  }
  return words;
}

/* The words after the keyword, with single spaces. */
static char *rest_of(const struct words *words) {
  struct text rest;
  FILE *out = text_open(&rest);
  for (size_t i = 1; i < words->count; i++) {
    put_separator(out, " ");
    fputs(words->word[i], out);
  }
  return text_close(&rest);
}

static const char *read_line(struct reader *reader, char *line) {
  char *comment = strchr(line, '#');
  if (comment) {
    json_array_append_new(reader->pending, json_text(comment));
    *comment = 0;
  }
  struct words words = split_at_blanks(line);
  if (!words.count) return NULL;
  char *rest = rest_of(&words);
  const char *cause = read_statement(reader, &words, rest);
  attach_comments(reader);
  free(rest);
  words_free(&words);
  return cause;
}

/* Format 1 has no last line, but what it writes last is its suites. */
static bool is_whole(const struct reader *reader) {
  if (json_get_count(reader->baseline, "format") > 1) return reader->ended;
  return json_object_size(json_object_get(reader->baseline, "offered"));
}

static char *find_damaged_pins(const json_t *baseline, const char *path) {
  const char *key;
  json_t *entry;
  json_object_foreach(json_object_get(baseline, "known"), key, entry) {
    struct pins pins;
    if (json_object_get(entry, "pins") && !baseline_pins(key, entry, &pins))
      return text_format("%s: a line under 'known %s' is damaged or missing", path, key);
  }
  return NULL;
}

static char *read_lines(struct reader *reader, const char *path, char *text) {
  for (size_t number = 1; text; number++) {
    const char *cause = read_line(reader, strsep(&text, "\n"));
    if (cause) return text_format("%s:%zu: %s", path, number, cause);
  }
  if (!reader->place) return text_format("%s is empty; --write-baseline writes a baseline", path);
  move_to(reader, text_format("tail"));
  attach_comments(reader);
  for (int i = 0; i < BASELINE_SETTINGS; i++)
    if (!json_object_get(json_object_get(reader->baseline, "settings"), baseline_settings[i]))
      return text_format("%s has no '%s' line", path, baseline_settings[i]);
  if (!is_whole(reader))
    return text_format("%s was cut off: it has no '%s' line", path,
                       json_get_count(reader->baseline, "format") > 1 ? "end" : "offered");
  return find_damaged_pins(reader->baseline, path);
}

json_t *baseline_read(const char *path, char **error) {
  const char *cause;
  char *text = decoder_read_file(path, &cause);
  if (!text) {
    *error = text_format("cannot read the baseline %s: %s", path, cause);
    return NULL;
  }
  struct reader reader = {.baseline = baseline_new(NULL), .pending = json_array()};
  *error = read_lines(&reader, path, text);
  json_decref(reader.pending);
  free(reader.place);
  free(text);
  if (!*error) return reader.baseline;
  json_decref(reader.baseline);
  return NULL;
}

json_t *baseline_read_old(const char *path, char **error) {
  static const struct file_mark no_marks[] = {{0}};
  bool holds_something = output_would_destroy(path, no_marks);
  *error = NULL;
  return holds_something ? baseline_read(path, error) : NULL;
}
