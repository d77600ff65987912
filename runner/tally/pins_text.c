/* Pins as text, the same in a result and in a baseline. gate/baseline.h describes the lines. */
#include "oracle/value.h"
#include "runner/tally/pins.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>

enum { LONGEST_LIST = MOST_FORMS };

static void put_operands(FILE *out, const struct operation *op, const bits x[3]) {
  char value[VALUE_TEXT_SIZE];
  for (int k = 0; k < op->arity; k++)
    fprintf(out, "%s%s", k ? " " : "", value_text(op->operand[k], x[k], value));
}

const char *operands_text(const struct operation *op, const bits x[3]) {
  struct text text;
  put_operands(text_open(&text), op, x);
  return text_keep(text_close(&text));
}

static size_t times_in_a_row(const struct words *words, size_t first) {
  size_t end = first + 1;
  while (end < words->count && strcmp(words->word[first], words->word[end]) == 0) end++;
  return end - first;
}

/* Frees the words. One that repeats is written WORD*N. */
static char *line_of(const char *keyword, struct words *words) {
  struct text text;
  FILE *out = text_open(&text);
  fputs(keyword, out);
  for (size_t i = 0; i < words->count;) {
    size_t times = times_in_a_row(words, i);
    fprintf(out, " %s", words->word[i]);
    if (times > 1) fprintf(out, "*%zu", times);
    i += times;
  }
  words_free(words);
  return text_close(&text);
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

static char *regions_line(const char *keyword, const struct region *region) {
  struct words words = {0};
  for (int i = 0; i < REGIONS; i++)
    words_take(&words, region[i].count
                           ? text_format("%" PRIu64 ":%" PRIx64, region[i].count, region[i].hash)
                           : text_format("0"));
  return line_of(keyword, &words);
}

static char *case_line(const struct listed_case *failure, const struct operation *op) {
  char error[VALUE_TEXT_SIZE];
  struct text line;
  FILE *out = text_open(&line);
  fputs("case ", out);
  put_operands(out, op, failure->x);
  uint64_t high = (uint64_t)(failure->forms >> 64);
  fprintf(out, " error %s forms %.0" PRIx64 "%0*" PRIx64, count_text(failure->error, error), high,
          high ? 16 : 1, (uint64_t)failure->forms);
  return text_close(&line);
}

struct words pins_lines(const struct pins *pins, const struct operation *op, size_t forms) {
  char worst[VALUE_TEXT_SIZE], total[VALUE_TEXT_SIZE];
  struct words lines = {0}, values = {0};
  words_take(&lines, text_format("errors worst %s total %s", count_text(pins->worst_error, worst),
                                 count_text(pins->total_error, total)));
  for (int i = 0; i < pins->listed && !pins->outgrew_list; i++)
    words_take(&lines, case_line(&pins->list[i], op));
  words_take(&lines, text_format("inputs %" PRIx64, pins->cases));
  for (size_t i = 0; i < forms; i++) words_take(&values, text_format("%" PRIx64, pins->values[i]));
  words_take(&lines, line_of("values", &values));
  if (pins->lacks_regions) return lines;
  for (enum partition by = 0; by < PARTITIONS; by++)
    if (partition_is_used(by, op))
      words_take(&lines, regions_line(partition_names[by], pins->region[by]));
  char *sketch = sketch_text(&pins->sketch);
  words_take(&lines, text_format("sketch %s", sketch));
  free(sketch);
  return lines;
}

bool is_pins_keyword(const char *word) {
  static const char *const names[] = {"errors", "case", "inputs", "values", "sketch"};
  return name_index(word, names, sizeof names / sizeof *names) >= 0 ||
         name_index(word, partition_names, PARTITIONS) >= 0;
}

/* What follows the keyword; null if the line has another. */
static const char *rest_after(const char *line, const char *keyword) {
  return text_starts(line, keyword) && line[strlen(keyword)] == ' ' ? line + strlen(keyword) + 1
                                                                    : NULL;
}

/* The same for the line that has it; "" if none has. */
static const char *line_with(const struct words *lines, const char *keyword) {
  for (size_t i = 0; i < lines->count; i++)
    if (rest_after(lines->word[i], keyword)) return rest_after(lines->word[i], keyword);
  return "";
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
static bool read_partitions(const struct words *lines, const struct operation *op,
                            struct pins *pins) {
  for (enum partition by = 0; by < PARTITIONS; by++) {
    const char *line = line_with(lines, partition_names[by]);
    if (partition_is_used(by, op) && !read_regions(line, pins->region[by])) return false;
  }
  struct region all = all_regions(pins->region[BY_A]);
  if (!all.count) return false;
  for (enum partition by = 0; by < PARTITIONS; by++) {
    if (!partition_is_used(by, op)) pins->region[by][0] = all;
    struct region own = all_regions(pins->region[by]);
    if (own.count != all.count || own.hash != all.hash) return false;
  }
  return sketch_parse(line_with(lines, "sketch"), &pins->sketch);
}

bool pins_parse(const struct words *lines, const struct operation *op, size_t forms,
                struct pins *pins) {
  *pins = (struct pins){.outgrew_list = !*line_with(lines, "case")};
  pins->lacks_regions = !pins->outgrew_list && !*line_with(lines, "sketch");
  for (size_t i = 0; i < lines->count; i++) {
    const char *failure = rest_after(lines->word[i], "case");
    if (failure && !read_case(failure, op, pins)) return false;
  }
  return read_errors(line_with(lines, "errors"), pins) &&
         read_values(line_with(lines, "values"), forms, pins) &&
         read_hex(line_with(lines, "inputs"), &pins->cases) &&
         (pins->lacks_regions || read_partitions(lines, op, pins));
}
