/* JSON files through Jansson, with counts of any size and text from any source. */
#ifndef RUNNER_UTIL_JSON_H
#define RUNNER_UTIL_JSON_H

#include "runner/util/text.h"

#include <jansson.h>
#include <stdio.h>

/* Jansson's integers stop at 2^63, so a larger count is held in memory as a marked string. In a
 * file it is a plain number with all its digits. Use these for every count. */
json_t *json_count(u128 count);
bool json_is_count(const json_t *value);
/* 0 if it is missing or no count. */
u128 json_get_count(const json_t *object, const char *key);
u128 json_count_value(const json_t *value);

/* A string from foreign text, cleaned by text_clean; JSON null for a null pointer. */
json_t *json_text(const char *text);
/* The same for a string that it then frees. */
json_t *json_take_text(char *text);
/* "" if it is missing or no string. */
const char *json_get_text(const json_t *object, const char *key);
const char *json_text_at(const json_t *array, size_t index);
bool json_holds_text(const json_t *array, const char *text);
static inline bool member_is(const json_t *object, const char *key, const char *text) {
  return strcmp(json_get_text(object, key), text) == 0;
}
static inline bool json_get_flag(const json_t *object, const char *key) {
  return json_is_true(json_object_get(object, key));
}

/* An array's strings as one, for the caller to free. */
char *json_join(const json_t *array, const char *separator);
json_t *json_words(const struct words *words);
/* The order of an object's members means nothing, so whatever needs one sorts them. `order` is for
 * qsort on an array of strings. */
struct words json_sorted_keys(const json_t *object, int (*order)(const void *, const void *));

void json_print(FILE *out, const json_t *value);
/* Both exit with the cause on failure; "-" is standard input or output. */
json_t *json_read(const char *path);
void json_write(const char *path, const json_t *value);

#endif
