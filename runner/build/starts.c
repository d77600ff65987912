#include "runner/build/starts.h"

#include "runner/util/fail.h"

#include <stdlib.h>

enum { USUAL_LEAST_USERS = 4 };

struct starts starts_read(const json_t *manifest) {
  const json_t *named = json_object_get(manifest, "precompiled");
  bool is_one = json_is_string(named);
  struct starts starts = {.count = is_one ? 1 : json_array_size(named)};
  starts.header = allocate(starts.count, sizeof *starts.header);
  for (size_t i = 0; i < starts.count; i++)
    starts.header[i].file = is_one ? json_string_value(named) : json_text_at(named, i);
  starts.least_users = (size_t)json_get_count(manifest, "least_precompiled_users");
  if (!starts.least_users) starts.least_users = USUAL_LEAST_USERS;
  return starts;
}

struct precompiled *starts_find(const struct starts *starts, const json_t *entry) {
  bool takes_first = json_get_flag(entry, "starts_precompiled");
  const char *file = json_get_text(entry, "starts_precompiled");
  for (size_t i = 0; i < starts->count; i++)
    if (takes_first || strcmp(starts->header[i].file, file) == 0) return &starts->header[i];
  return NULL;
}

void starts_free(struct starts *starts) {
  for (size_t i = 0; i < starts->count; i++) free(starts->header[i].stub);
  free(starts->header);
}
