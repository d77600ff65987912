/* A set of vectors: one file for each operation, and a manifest, which is written last. */
#include "runner/util/fail.h"
#include "runner/util/json.h"
#include "runner/util/sum.h"
#include "runner/vectors/vector_file.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

static json_t *write_file(const struct vector_file *file, const char *folder, int stem) {
  const char *name = KEPT("%.*s.%s", stem, file->suite->name, file->format->extension);
  char *path = text_format("%s/%s", folder, name), text[SUM_TEXT_SIZE];
  u128 vectors = vector_file_write(file, path);
  if (!sum_of_file(path, text)) die(EXIT_USAGE, "cannot read %s back: %s", path, strerror(errno));
  free(path);
  return json_pack("{sosososs}", "file", json_text(name), "suites", json_count(file->count),
                   "vectors", json_count(vectors), "sha256", text);
}

void vector_file_write_folder(const struct vector_file *whole, const char *folder) {
  if (mkdir(folder, 0777) != 0 && errno != EEXIST)
    die(EXIT_USAGE, "cannot make the folder %s: %s", folder, strerror(errno));
  char *path = text_format("%s/manifest.json", folder);
  vectors_check_output(path);
  unlink(path); /* it would not be true of a set that is half written */
  json_t *files = json_array();
  const struct suite *end = whole->suite + whole->count;
  for (struct vector_file file = *whole; file.suite < end; file.suite += file.count) {
    size_t stem = strcspn(file.suite->name, "."); /* an operation's suites are adjacent */
    for (file.count = 1; file.suite + file.count < end; file.count++)
      if (strncmp(file.suite->name, file.suite[file.count].name, stem + 1) != 0) break;
    json_array_append_new(files, write_file(&file, folder, (int)stem));
  }
  json_t *manifest = json_pack(
      "{sssisssisssosbso}", "format", VECTORS_NAME "-manifest", "format_version", VECTORS_VERSION,
      "numcert", NUMCERT_VERSION, "cases_version", inputs_version(whole->cases.version), "level",
      vector_file_level(whole), "seed", json_sprintf("%" PRIu64, whole->cases.seed), "strict",
      whole->strict, "files", files);
  if (whole->cases.count) json_object_set_new(manifest, "count", json_count(whole->cases.count));
  json_write(path, manifest);
  free(path);
  json_decref(manifest);
}
