#include "runner/util/numbering.h"

#include "runner/util/fail.h"

#include <stdlib.h>

enum { FIRST_SLOTS = 16 };

static struct numbered *slot_for(const struct numbering *numbering, uint64_t key) {
  size_t i = (size_t)(key * 0x9e3779b97f4a7c15 >> 32) & (numbering->slots - 1);
  while (numbering->slot[i].key && numbering->slot[i].key != key)
    i = (i + 1) & (numbering->slots - 1);
  return &numbering->slot[i];
}

void numbering_add_word(struct numbering *numbering, uint64_t key, size_t number) {
  if (2 * numbering->count >= numbering->slots) {
    struct numbering old = *numbering;
    numbering->slots = old.slots ? 2 * old.slots : FIRST_SLOTS;
    numbering->slot = allocate(numbering->slots, sizeof *numbering->slot);
    for (size_t i = 0; i < old.slots; i++)
      if (old.slot[i].key) *slot_for(numbering, old.slot[i].key) = old.slot[i];
    free(old.slot);
  }
  *slot_for(numbering, key) = (struct numbered){key, number};
  numbering->count++;
}

size_t numbering_find_word(const struct numbering *numbering, uint64_t key) {
  const struct numbered *slot = numbering->slots ? slot_for(numbering, key) : NULL;
  return slot && slot->key ? slot->number : NO_NUMBER;
}

void numbering_free(struct numbering *numbering) {
  free(numbering->slot);
  *numbering = (struct numbering){0};
}
