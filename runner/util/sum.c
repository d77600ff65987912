#include "runner/util/sum.h"

#include <nettle/version.h>
#include <stdio.h>
#include <string.h>

struct sum sum_start(void) {
  struct sum sum;
  sha256_init(&sum.state);
  return sum;
}

void sum_bytes(struct sum *sum, const void *bytes, size_t size) {
  sha256_update(&sum->state, size, bytes);
}

void sum_text(struct sum *sum, const char *text) { sum_bytes(sum, text, strlen(text) + 1); }

bool sum_file(struct sum *sum, const char *path) {
  FILE *stream = fopen(path, "rbe");
  if (!stream) return false;
  uint8_t chunk[16384];
  for (size_t size; (size = fread(chunk, 1, sizeof chunk, stream));) sum_bytes(sum, chunk, size);
  bool whole = !ferror(stream);
  fclose(stream);
  return whole;
}

const char *sum_finish(struct sum *sum, char text[SUM_TEXT_SIZE]) {
  uint8_t bytes[SHA256_DIGEST_SIZE];
#if NETTLE_VERSION_MAJOR >= 4
  sha256_digest(&sum->state, bytes);
#else
  sha256_digest(&sum->state, sizeof bytes, bytes);
#endif
  for (size_t i = 0; i < sizeof bytes; i++) snprintf(text + 2 * i, 3, "%02x", bytes[i]);
  return text;
}

const char *sum_of_text(const char *content, char text[SUM_TEXT_SIZE]) {
  struct sum sum = sum_start();
  sum_text(&sum, content);
  return sum_finish(&sum, text);
}

const char *sum_of_file(const char *path, char text[SUM_TEXT_SIZE]) {
  struct sum sum = sum_start();
  return sum_file(&sum, path) ? sum_finish(&sum, text) : NULL;
}
