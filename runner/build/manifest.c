#include "runner/build/manifest.h"
#include "runner/util/fail.h"
#include "runner/util/files.h"
#include "runner/util/template.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

json_t *manifest_in(const char *shims, const char *name) {
  char *relative = text_format("%s/%s/shim.json", shims, name), *path = data_path(relative);
  json_t *manifest = !strchr(name, '/') && access(path, F_OK) == 0 ? json_read(path) : NULL;
  free(path);
  free(relative);
  return manifest;
}

json_t *bundled_manifest(const char *name) { return manifest_in("shims", name); }

struct words bundled_shims(void) {
  struct words names = {0};
  struct dirent **entries;
  char *folder = data_path("shims");
  int count = scandir(folder, &entries, NULL, alphasort);
  if (count < 0) die(EXIT_USAGE, "the installation is not whole: %s: %s", folder, strerror(errno));
  for (int i = 0; i < count; i++) {
    json_t *manifest = bundled_manifest(entries[i]->d_name);
    if (manifest) words_add(&names, entries[i]->d_name);
    json_decref(manifest);
    free(entries[i]);
  }
  free(entries);
  free(folder);
  return names;
}

static json_t *filled_source(const json_t *pattern, const json_t *choices) {
  json_t *source = json_deep_copy(pattern), *suites = json_object_get(source, "suites");
  json_object_set_new(source, "flags",
                      json_take_text(template_fill(json_get_text(pattern, "flags"), choices)));
  for (size_t i = 0; i < json_array_size(suites); i++)
    json_array_set_new(suites, i, json_take_text(template_fill(json_text_at(suites, i), choices)));
  return source;
}

/* Tries each choice from one of a table's lists, which is null once all are chosen from. */
static void add_sources(json_t *sources, const json_t *pattern, json_t *table, void *list,
                        json_t *choices) {
  if (!list) {
    json_array_append_new(sources, filled_source(pattern, choices));
    return;
  }
  size_t i;
  json_t *choice;
  json_array_foreach(json_object_iter_value(list), i, choice) {
    json_object_set(choices, json_object_iter_key(list), choice);
    add_sources(sources, pattern, table, json_object_iter_next(table, list), choices);
  }
}

json_t *manifest_expand(const json_t *list) {
  json_t *sources = json_array(), *choices = json_object(), *pattern, *table;
  size_t i, k;
  json_array_foreach(list, i, pattern) {
    const json_t *tables = json_object_get(pattern, "each");
    if (!tables) json_array_append(sources, pattern);
    json_array_foreach(tables, k, table)
        add_sources(sources, pattern, table, json_object_iter(table), choices);
  }
  json_decref(choices);
  return sources;
}

bool manifest_entry_applies(const json_t *entry, int cases_version) {
  return (u128)cases_version >= json_get_count(entry, "from_cases_version");
}
