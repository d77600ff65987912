#include "runner/tally/sketch.h"

#include "runner/util/fail.h"
#include "suites/generate/draw.h"

#include <nettle/base64.h>

enum { BITS_PER_ROW = 12, TEXT_LENGTH = BASE64_ENCODE_RAW_LENGTH(sizeof(struct sketch)) };

/* An item has one cell in each row. Its hash chooses them, and has bits left over for a check. */
static int cell_in_row(uint64_t hash, int row) {
  uint64_t choice = hash >> BITS_PER_ROW * row & ((1 << BITS_PER_ROW) - 1);
  return row * SKETCH_COLUMNS + (int)(choice * SKETCH_COLUMNS >> BITS_PER_ROW);
}

static uint64_t check_of(uint64_t hash) { return hash >> BITS_PER_ROW * SKETCH_ROWS; }

static void add_to_cell(struct sketch *sketch, int cell, uint64_t items, uint64_t checks,
                        uint64_t count) {
  sketch->items[cell] += items;
  sketch->checks[cell] = (uint16_t)(sketch->checks[cell] + checks);
  sketch->count[cell] = (uint16_t)(sketch->count[cell] + count);
}

void sketch_add(struct sketch *sketch, uint64_t item, int64_t times) {
  uint64_t hash = mix(item), factor = (uint64_t)times;
  for (int row = 0; row < SKETCH_ROWS; row++)
    add_to_cell(sketch, cell_in_row(hash, row), item * factor, check_of(hash) * factor, factor);
}

static void add_times(struct sketch *sum, const struct sketch *part, int64_t times) {
  uint64_t factor = (uint64_t)times;
  for (int cell = 0; cell < SKETCH_CELLS; cell++)
    add_to_cell(sum, cell, part->items[cell] * factor, part->checks[cell] * factor,
                part->count[cell] * factor);
}

void sketch_join(struct sketch *sum, const struct sketch *part) { add_times(sum, part, 1); }

/* Whether a cell holds copies of one item and nothing else. */
static bool is_pure(const struct sketch *sketch, int cell, uint64_t *item, int *times) {
  *times = (int16_t)sketch->count[cell];
  if (!*times) return false;
  uint64_t copies = (uint64_t)(*times < 0 ? -*times : *times);
  uint64_t sum = *times < 0 ? -sketch->items[cell] : sketch->items[cell];
  *item = sum / copies;
  uint64_t hash = mix(*item);
  return sum % copies == 0 && *item >> SKETCH_ITEM_BITS == 0 &&
         cell_in_row(hash, cell / SKETCH_COLUMNS) == cell &&
         sketch->checks[cell] == (uint16_t)(check_of(hash) * (uint64_t)*times);
}

/* Taking out an item that is alone in one cell may leave another alone. All of the difference is
 * known only if nothing at all remains. */
bool sketch_subtract(const struct sketch *now, const struct sketch *before,
                     struct sketch_difference *difference) {
  struct sketch rest = *now;
  add_times(&rest, before, -1);
  difference->count = 0;
  for (int cell = 0; cell < SKETCH_CELLS && difference->count < SKETCH_CELLS;) {
    if (!is_pure(&rest, cell, &difference->item[difference->count],
                 &difference->times[difference->count])) {
      cell++;
      continue;
    }
    sketch_add(&rest, difference->item[difference->count], -difference->times[difference->count]);
    difference->count++;
    cell = 0;
  }
  return memcmp(&rest, &(struct sketch){0}, sizeof rest) == 0;
}

/* numcert runs on little-endian machines only, and the structure has no padding. */
char *sketch_text(const struct sketch *sketch) {
  char *text = allocate(TEXT_LENGTH + 1, 1);
  base64_encode_raw(text, sizeof *sketch, (const uint8_t *)sketch);
  return text;
}

bool sketch_parse(const char *text, struct sketch *sketch) {
  uint8_t bytes[BASE64_DECODE_LENGTH(TEXT_LENGTH)];
  size_t size = sizeof bytes;
  struct base64_decode_ctx decoder;
  base64_decode_init(&decoder);
  if (strlen(text) != TEXT_LENGTH ||
      !base64_decode_update(&decoder, &size, bytes, TEXT_LENGTH, text) || size != sizeof *sketch)
    return false;
  memcpy(sketch, bytes, sizeof *sketch);
  return true;
}
