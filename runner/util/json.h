/* JSON files through Jansson, with counts of any size and text from any source. It is only for the
 * files that read or write a format: scripts/check-layers lists them. */
#ifndef RUNNER_UTIL_JSON_H
#define RUNNER_UTIL_JSON_H

#include "runner/util/members.h"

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
/* "" if it is missing or no string. */
const char *json_get_text(const json_t *object, const char *key);
const char *json_text_at(const json_t *array, size_t index);
static inline bool member_is(const json_t *object, const char *key, const char *text) {
  return strcmp(json_get_text(object, key), text) == 0;
}
static inline bool json_get_flag(const json_t *object, const char *key) {
  return json_is_true(json_object_get(object, key));
}

json_t *json_words(const struct words *words);
struct words json_to_words(const json_t *array);
/* For a map of kept texts. */
json_t *json_texts(const struct map *texts);
struct map json_to_texts(json_t *object);

/* Fills the fields whose members are there. */
void json_get_members(const json_t *object, const struct member *members, void *structure);
/* Returns the object, which is a new one if it was null. */
json_t *json_set_members(json_t *object, const struct member *members, const void *structure);

void json_print(FILE *out, const json_t *value);
/* Both exit with the cause on failure; "-" is standard input or output. */
json_t *json_read(const char *path);
void json_write(const char *path, const json_t *value);

#endif
