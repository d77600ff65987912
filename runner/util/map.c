#include "runner/util/map.h"

#include "runner/util/fail.h"

#include <search.h>
#include <stdlib.h>

/* The room doubles whenever the count is a power of two. */
void *with_room(void *array, size_t count, size_t size) {
  return count & (count - 1) ? array : reallocate(array, 2 * count, size);
}

/* What the tree holds. */
struct place {
  const char *name;
  size_t index;
};

static int place_order(const void *a, const void *b) {
  return strcmp(((const struct place *)a)->name, ((const struct place *)b)->name);
}

static struct pair *find(const struct map *map, const char *name) {
  struct place **found = map ? tfind(&(struct place){name, 0}, &map->tree, place_order) : NULL;
  return found ? &map->pair[(*found)->index] : NULL;
}

void *map_get(const struct map *map, const char *name) {
  const struct pair *pair = find(map, name);
  return pair ? pair->value : NULL;
}

void map_set(struct map *map, const char *name, const void *value) {
  struct pair *pair = find(map, name);
  if (!pair) {
    struct place *place = allocate(1, sizeof *place);
    *place = (struct place){text_kept(name), map->count};
    if (!tsearch(place, &map->tree, place_order)) die(EXIT_USAGE, "out of memory");
    pair = APPEND(map->pair, map->count);
    pair->name = place->name;
  }
  pair->value = (void *)value;
}

void *map_make(struct map *map, const char *name, size_t size) {
  if (!map_get(map, name)) map_set(map, name, allocate(1, size));
  return map_get(map, name);
}

struct words map_sorted_names(const struct map *map, int (*order)(const void *, const void *)) {
  struct words names = {0};
  FOR_EACH (pair, map->pair, map->count) words_add(&names, pair->name);
  if (names.count) qsort(names.word, names.count, sizeof *names.word, order);
  return names;
}

void map_free(struct map *map, void (*free_value)(void *)) {
  for (size_t i = 0; free_value && i < map->count; i++) free_value(map->pair[i].value);
  tdestroy(map->tree, free);
  free(map->pair);
  *map = (struct map){0};
}

void list_add(struct list *list, const void *item) { *APPEND(list->item, list->count) = item; }

void list_free(struct list *list) {
  free((void *)list->item);
  *list = (struct list){0};
}

void groups_add(struct map *groups, const char *name, const void *item) {
  list_add(map_make(groups, name, sizeof(struct list)), item);
}

static void free_group(void *group) {
  list_free(group);
  free(group);
}

void groups_free(struct map *groups) { map_free(groups, free_group); }
