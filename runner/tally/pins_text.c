/* Pins as text, the same in a result and in a baseline. docs/ci.md describes the lines. */
#include "oracle/value.h"
#include "runner/tally/pins.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>

enum { LONGEST_LIST = 64 };

static void put_operands(FILE *out, const struct operation *op, const bits x[3]) {
  char value[VALUE_TEXT_SIZE];
  for (int k = 0; k < op->arity; k++)
    fprintf(out, "%s%s", k ? " " : "", value_text(op->operand[k], x[k], value));
}

char *operands_text(const struct operation *op, const bits x[3]) {
  struct text text;
  put_operands(text_open(&text), op, x);
  return text_close(&text);
}

static size_t times_in_a_row(const struct words *words, size_t first) {
  size_t end = first + 1;
  while (end < words->count && strcmp(words->word[first], words->word[end]) == 0) end++;
  return end - first;
}

/* Joins and frees the words, with WORD*N for one that repeats. */
static json_t *join_repeats(struct words *words) {
  if (!words->count) return json_null();
  struct text text;
  FILE *out = text_open(&text);
  for (size_t i = 0; i < words->count;) {
    size_t times = times_in_a_row(words, i);
    put_separator(out, " ");
    fputs(words->word[i], out);
    if (times > 1) fprintf(out, "*%zu", times);
    i += times;
  }
  words_free(words);
  return json_take_text(text_close(&text));
}

static struct words split_repeats(const char *text) {
  struct words words = {0};
  char *copy = text_format("%s", text), *rest = copy;
  while (rest) {
    char *word = strsep(&rest, " ");
    const char *value = strsep(&word, "*");
    size_t times = word ? strtoul(word, NULL, 10) : 1;
    for (; times && words.count <= LONGEST_LIST; times--) words_add(&words, value);
  }
  free(copy);
  return words;
}

static json_t *json_regions(const struct region *region) {
  struct words words = {0};
  for (int i = 0; i < REGIONS; i++)
    words_take(&words, region[i].count
                           ? text_format("%" PRIu64 ":%" PRIx64, region[i].count, region[i].hash)
                           : text_format("0"));
  return join_repeats(&words);
}

static json_t *json_list(const struct pins *pins, const struct operation *op) {
  json_t *lines = json_array();
  for (int i = 0; i < pins->listed; i++) {
    const struct listed_case *failure = &pins->list[i];
    char error[VALUE_TEXT_SIZE];
    struct text line;
    FILE *out = text_open(&line);
    put_operands(out, op, failure->x);
    uint64_t high = (uint64_t)(failure->forms >> 64);
    fprintf(out, " error %s forms %.0" PRIx64 "%0*" PRIx64, count_text(failure->error, error), high,
            high ? 16 : 1, (uint64_t)failure->forms);
    json_array_append_new(lines, json_take_text(text_close(&line)));
  }
  return lines;
}

json_t *pins_to_json(const struct pins *pins, const struct operation *op, size_t forms) {
  char worst[VALUE_TEXT_SIZE], total[VALUE_TEXT_SIZE];
  struct words values = {0};
  for (size_t i = 0; i < forms; i++) words_take(&values, text_format("%" PRIx64, pins->values[i]));
  json_t *json =
      json_pack("{sososo}", "errors",
                json_sprintf("worst %s total %s", count_text(pins->worst_error, worst),
                             count_text(pins->total_error, total)),
                "values", join_repeats(&values), "inputs", json_sprintf("%" PRIx64, pins->cases));
  if (!pins->outgrew_list) json_object_set_new(json, "case", json_list(pins, op));
  for (enum partition by = 0; by < PARTITIONS; by++)
    if (partition_is_used(by, op))
      json_object_set_new(json, partition_names[by], json_regions(pins->region[by]));
  json_object_set_new(json, "sketch", json_take_text(sketch_text(&pins->sketch)));
  return json;
}

static bool read_hex(const char *text, uint64_t *number) {
  char *end;
  *number = strtoull(text, &end, 16);
  return isxdigit((unsigned char)*text) && !*end;
}

static bool read_mask(const char *text, form_mask *mask) {
  char *number = text_format("0x%s", text);
  bool sound = !value_parse(type_integer(false, MOST_FORMS), number, mask);
  free(number);
  return sound;
}

/* Two words: a label, and a count. */
static bool read_labelled(char *const *word, const char *label, u128 *count) {
  return strcmp(word[0], label) == 0 && !value_parse(type_integer(false, 128), word[1], count);
}

static bool read_errors(const char *text, struct pins *pins) {
  struct words words = split_repeats(text);
  bool sound = words.count == 4 && read_labelled(words.word, "worst", &pins->worst_error) &&
               read_labelled(words.word + 2, "total", &pins->total_error);
  words_free(&words);
  return sound;
}

static bool read_values(const char *text, size_t forms, struct pins *pins) {
  struct words words = split_repeats(text);
  bool sound = words.count == forms && forms <= MOST_FORMS;
  for (size_t i = 0; sound && i < forms; i++) sound = read_hex(words.word[i], &pins->values[i]);
  words_free(&words);
  return sound;
}

static bool read_case(const char *text, const struct operation *op, struct pins *pins) {
  struct words words = split_repeats(text);
  struct listed_case failure = {0};
  size_t arity = (size_t)op->arity;
  bool sound = words.count == arity + 4 &&
               read_labelled(words.word + arity, "error", &failure.error) &&
               strcmp(words.word[arity + 2], "forms") == 0 &&
               read_mask(words.word[arity + 3], &failure.forms);
  for (size_t k = 0; sound && k < arity; k++)
    sound = !value_parse(op->operand[k], words.word[k], &failure.x[k]);
  if (sound) pins_list(pins, failure);
  words_free(&words);
  return sound;
}

/* "COUNT:HASH", or "0". */
static bool read_region(const char *word, struct region *region) {
  char *end;
  region->count = strtoull(word, &end, 10);
  if (end == word) return false;
  if (!region->count) return !*end;
  return *end == ':' && read_hex(end + 1, &region->hash) && region->hash >> REGION_HASH_BITS == 0;
}

static bool read_regions(const char *text, struct region *region) {
  struct words words = split_repeats(text);
  bool sound = words.count == REGIONS;
  for (size_t i = 0; sound && i < REGIONS; i++) sound = read_region(words.word[i], &region[i]);
  words_free(&words);
  return sound;
}

/* A partition that an operation does not use has everything in its first region. */
static struct region all_regions(const struct region *region) {
  struct region sum = {0};
  for (int i = 0; i < REGIONS; i++) {
    sum.count += region[i].count;
    sum.hash = (sum.hash + region[i].hash) & (uint64_t)low_bits(REGION_HASH_BITS);
  }
  return sum;
}

/* Every partition divides the same failures, so they must all have the same sums. */
static bool read_partitions(const json_t *json, const struct operation *op, struct pins *pins) {
  for (enum partition by = 0; by < PARTITIONS; by++) {
    const char *line = json_get_text(json, partition_names[by]);
    if (partition_is_used(by, op) && !read_regions(line, pins->region[by])) return false;
  }
  struct region all = all_regions(pins->region[BY_A]);
  if (!all.count) return false;
  for (enum partition by = 0; by < PARTITIONS; by++) {
    if (!partition_is_used(by, op)) pins->region[by][0] = all;
    struct region own = all_regions(pins->region[by]);
    if (own.count != all.count || own.hash != all.hash) return false;
  }
  return sketch_parse(json_get_text(json, "sketch"), &pins->sketch);
}

bool pins_from_json(const json_t *json, const struct operation *op, size_t forms,
                    struct pins *pins) {
  const json_t *list = json_object_get(json, "case");
  *pins = (struct pins){.outgrew_list = !json_array_size(list)};
  pins->lacks_regions = !pins->outgrew_list && !json_object_get(json, "sketch");
  for (size_t i = 0; i < json_array_size(list); i++)
    if (!read_case(json_text_at(list, i), op, pins)) return false;
  return read_errors(json_get_text(json, "errors"), pins) &&
         read_values(json_get_text(json, "values"), forms, pins) &&
         read_hex(json_get_text(json, "inputs"), &pins->cases) &&
         (pins->lacks_regions || read_partitions(json, op, pins));
}
