/* Drives a fuzz target without libFuzzer: the same mutations of the given files on every run. */
#include "runner/util/files.h"
#include "suites/generate/draw.h"
#include "tests/fuzz/target.h"

enum { ROUNDS = 10000, ROOM = 4096, LONGEST_SPLICE = 24 };

/* Deletes, overwrites, or inserts a piece of any seed. Returns the new size. */
static size_t mutate(struct draw *d, char *bytes, size_t size, const char *other, size_t others) {
  static const char likely[] = "0123456789-+.,;\t\n \"#exrcifu{}[]:\\";
  size_t at = (size_t)draw_below(d, (int)size), from = (size_t)draw_below(d, (int)others);
  size_t length = (size_t)draw_between(d, 1, draw_coin(d) ? 2 : LONGEST_SPLICE);
  switch (draw_below(d, 4)) {
  case 0:
    if (at + length >= size) return at + 1;
    memmove(bytes + at, bytes + at + length, size - at - length);
    return size - length;
  case 1:
    if (from + length > others || size + length > ROOM) return size;
    memmove(bytes + at + length, bytes + at, size - at);
    memcpy(bytes + at, other + from, length);
    return size + length;
  case 2: bytes[at] = (char)draw_below(d, 256); return size;
  default: bytes[at] = likely[draw_below(d, sizeof likely - 1)]; return size;
  }
}

int main(int argc, char **argv) {
  REQUIRE(argc > 1);
  for (uint64_t round = 0; round < ROUNDS; round++) {
    struct draw d = draw_start(1, round);
    size_t size, others;
    char *seed = file_read(argv[draw_between(&d, 1, argc - 1)], &size), bytes[ROOM];
    char *other = file_read(argv[draw_between(&d, 1, argc - 1)], &others);
    REQUIRE(seed && other && size && others && size <= ROOM);
    memcpy(bytes, seed, size);
    for (int n = draw_between(&d, 1, 3); n; n--) size = mutate(&d, bytes, size, other, others);
    LLVMFuzzerTestOneInput((const uint8_t *)bytes, size);
    free(seed);
    free(other);
  }
  printf("%lu inputs were accepted in %d rounds\n", accepted_inputs, ROUNDS);
  REQUIRE(accepted_inputs > ROUNDS / 100);
  return 0;
}
