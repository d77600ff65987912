/* Reading a baseline file: a statement on each line, and comments from # to the line's end. */
#include "oracle/value.h"
#include "runner/gate/baseline.h"
#include "runner/report/table.h"
#include "runner/result/outcome.h"
#include "runner/util/files.h"

#include <errno.h>
#include <stdlib.h>

struct reader {
  json_t *baseline, *entry; /* the entry that indented lines add to */
  char *place;              /* the statement that comments belong to */
  json_t *pending;          /* comments that wait for the next statement */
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
static const char *read_format(const char *keyword, const char *rest) {
  u128 version;
  if (strcmp(keyword, BASELINE_FORMAT) != 0 || !read_count(rest, &version) || !version)
    return "this is not a baseline: one begins with '" BASELINE_FORMAT " 1'";
  return version > BASELINE_VERSION ? "this baseline has a later format; it needs a newer numcert"
                                    : NULL;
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

static bool are_forms(const struct words *words) {
  u128 count;
  for (size_t i = 1; i < words->count; i++) {
    const char *sign = strrchr(words->word[i], '=');
    if (!sign || !read_count(sign + 1, &count)) return false;
  }
  return true;
}

static const char *read_detail(struct reader *reader, const struct words *words, const char *rest) {
  const char *keyword = words->word[0];
  struct fingerprint print;
  uint64_t map[MAP_SIDE];
  if (!reader->entry) return "this line belongs under a 'known' line";
  if (strcmp(keyword, "example") == 0) {
    table_add(json_object_get(reader->entry, "examples"), "%s", rest);
    return NULL;
  }
  if (json_object_get(reader->entry, keyword))
    return "the failure above has such a line already; delete a 'known' line with its details";
  bool sound = strcmp(keyword, "forms") == 0   ? are_forms(words)
               : strcmp(keyword, "cells") == 0 ? baseline_cells(rest, map)
                                               : fingerprint_parse(rest, &print);
  json_object_set_new(reader->entry, keyword, json_text(rest));
  return sound ? NULL : "this line is damaged or cut off";
}

static const char *read_statement(struct reader *reader, const struct words *words,
                                  const char *rest) {
  static const char *const details[] = {"example", "forms", "fingerprint", "cells"};
  const char *keyword = words->word[0];
  if (!reader->place) {
    move_to(reader, text_format("head"));
    return read_format(keyword, rest);
  }
  if (strcmp(keyword, "known") == 0) return read_known(reader, words);
  if (name_index(keyword, details, 4) >= 0) return read_detail(reader, words, rest);
  reader->entry = NULL;
  bool is_setting = name_index(keyword, baseline_settings, BASELINE_SETTINGS) >= 0;
  if (!is_setting && strcmp(keyword, "offered") != 0)
    return "a line is a setting, 'known' or a detail of one, 'offered', or a # comment";
  if (words->count != 2) return "this line takes one value";
  move_to(reader, is_setting ? text_format("head") : text_format("offered %s", rest));
  if (is_setting)
    json_object_set_new(json_object_get(reader->baseline, "settings"), keyword, json_text(rest));
  else
    json_object_set_new(json_object_get(reader->baseline, "offered"), rest, json_true());
  return NULL;
}

static const char *read_line(struct reader *reader, char *line) {
  line[strcspn(line, "\r")] = 0;
  char *comment = strchr(line, '#'), *rest = text_format("%s", ""), *state;
  if (comment) {
    table_add(reader->pending, "%s", comment);
    *comment = 0;
  }
  struct words words = {0};
  for (char *word; (word = strtok_r(words.count ? NULL : line, " \t", &state));) {
    if (words.count) text_append(&rest, "%s%s", *rest ? " " : "", word);
    words_add(&words, word);
  }
  const char *cause = words.count ? read_statement(reader, &words, rest) : NULL;
  if (words.count) attach_comments(reader);
  words_free(&words);
  free(rest);
  return cause;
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
  return NULL;
}

json_t *baseline_read(const char *path, char **error) {
  size_t size;
  char *bytes = strcmp(path, "-") == 0 ? stream_read(stdin, &size) : file_read(path, &size);
  if (!bytes) {
    *error = text_format("cannot read the baseline %s: %s", path, strerror(errno));
    return NULL;
  }
  char *text = text_decode(bytes, size);
  struct reader reader = {.baseline = baseline_new(NULL), .pending = json_array()};
  *error = text ? read_lines(&reader, path, text)
                : text_format("%s is not a baseline: it is not text", path);
  json_decref(reader.pending);
  free(reader.place);
  free(text);
  free(bytes);
  if (!*error) return reader.baseline;
  json_decref(reader.baseline);
  return NULL;
}
