/* JSON files through Jansson, with counts of any size and text from any source. */
#ifndef RUNNER_UTIL_JSON_H
#define RUNNER_UTIL_JSON_H

#include "oracle/type.h"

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

/* Both exit with the cause on failure; "-" is standard input or output. */
json_t *json_read(const char *path);
void json_write(const char *path, const json_t *value);

#endif
