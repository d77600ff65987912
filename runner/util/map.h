/* Values by name, in the order in which their names were first set. */
#ifndef RUNNER_UTIL_MAP_H
#define RUNNER_UTIL_MAP_H

#include "runner/util/text.h"

/* Goes through an array with a pointer of this name. */
#define FOR_EACH(name, array, count) \
  for (__auto_type name = (array); name != (array) + (count); name++)
/* Adds an element to an array that only this has allocated, and gives its place. */
#define APPEND(array, count) \
  ((array) = with_room(array, count, sizeof(__typeof__(*(array)))), &(array)[(count)++])
void *with_room(void *array, size_t count, size_t size);

struct map {
  size_t count;
  struct pair {
    const char *name; /* kept */
    void *value;
  } * pair;
  void *tree;
};
/* Null if there is none. The map may be null too. */
void *map_get(const struct map *map, const char *name);
void map_set(struct map *map, const char *name, const void *value);
/* The value, which is made of `size` zero bytes if there is none. */
void *map_make(struct map *map, const char *name, size_t size);
/* `order` is for qsort on strings. */
struct words map_sorted_names(const struct map *map, int (*order)(const void *, const void *));
/* `free_value` may be null. */
void map_free(struct map *map, void (*free_value)(void *));

/* Things that others own. */
struct list {
  size_t count;
  const void **item;
};
void list_add(struct list *list, const void *item);
void list_free(struct list *list);

/* For a map whose values are lists. */
void groups_add(struct map *groups, const char *name, const void *item);
void groups_free(struct map *groups);

#endif
