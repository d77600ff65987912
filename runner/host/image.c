#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include "image.h"

#include <limits.h>
#include <link.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

enum { MOST_SEGMENTS = 64, CHUNK_WORDS = 2048 };

struct hash {
  uint64_t lane[2];
};

/* Each step is one-to-one in the word and in the state, so no single change can cancel. */
static void hash_word(struct hash *hash, uint64_t word) {
  static const uint64_t factors[2] = {0xbf58476d1ce4e5b9u, 0x94d049bb133111ebu};
  for (int i = 0; i < 2; i++) {
    uint64_t mixed = (hash->lane[i] ^ word) * factors[i];
    mixed = (mixed ^ mixed >> 29) * factors[!i];
    hash->lane[i] = mixed ^ mixed >> 32;
  }
}

struct layout {
  int segments; /* none if it is no ELF file of this machine */
  ElfW(Phdr) segment[MOST_SEGMENTS];
};

static struct layout read_layout(FILE *file) {
  struct layout layout = {0};
  ElfW(Ehdr) header;
  bool is_elf = fread(&header, sizeof header, 1, file) == 1 &&
                memcmp(header.e_ident, ELFMAG, SELFMAG) == 0 &&
                header.e_phentsize == sizeof *layout.segment && header.e_phnum <= MOST_SEGMENTS &&
                fseek(file, (long)header.e_phoff, SEEK_SET) == 0;
  if (is_elf)
    layout.segments = (int)fread(layout.segment, sizeof *layout.segment, header.e_phnum, file);
  return layout;
}

/* Zeroes the part of a chunk, which starts at `offset` in the file, that lies in a range. */
static void blank(char *chunk, uint64_t offset, uint64_t size, uint64_t from, uint64_t length) {
  uint64_t start = from > offset ? from : offset;
  uint64_t end = from + length < offset + size ? from + length : offset + size;
  if (start < end) memset(chunk + (start - offset), 0, (size_t)(end - start));
}

/* The file's header says where the symbols are, and a note holds the build ID. */
static void hash_range(struct hash *hash, FILE *file, const struct layout *layout, uint64_t offset,
                       uint64_t length) {
  static uint64_t chunk[CHUNK_WORDS];
  fseek(file, (long)offset, SEEK_SET);
  for (size_t size; length; offset += size, length -= size) {
    memset(chunk, 0, sizeof chunk);
    size = fread(chunk, 1, length < sizeof chunk ? (size_t)length : sizeof chunk, file);
    if (!size) return;
    if (layout->segments) blank((char *)chunk, offset, size, 0, sizeof(ElfW(Ehdr)));
    for (const ElfW(Phdr) *s = layout->segment; s < layout->segment + layout->segments; s++)
      if (s->p_type == PT_NOTE) blank((char *)chunk, offset, size, s->p_offset, s->p_filesz);
    for (size_t i = 0; i * sizeof *chunk < size; i++) hash_word(hash, chunk[i]);
    hash_word(hash, size);
  }
}

bool image_digest(const char *path, char digest[IMAGE_DIGEST_SIZE]) {
  FILE *file = fopen(path, "rb");
  if (!file) return false;
  struct hash hash = {{1, 2}};
  struct layout layout = read_layout(file);
  if (!layout.segments) hash_range(&hash, file, &layout, 0, UINT64_MAX);
  for (const ElfW(Phdr) *s = layout.segment; s < layout.segment + layout.segments; s++)
    if (s->p_type == PT_LOAD) hash_range(&hash, file, &layout, s->p_offset, s->p_filesz);
  bool whole = !ferror(file);
  fclose(file);
  snprintf(digest, IMAGE_DIGEST_SIZE, "%016llx%016llx", (unsigned long long)hash.lane[0],
           (unsigned long long)hash.lane[1]);
  return whole;
}

struct visitor {
  void (*visit)(const char *path, void *context);
  void *context;
  bool past_program;
};

/* The program itself comes first, and the kernel's own object has no file. */
static int visit_object(struct dl_phdr_info *object, size_t size, void *data) {
  (void)size;
  struct visitor *visitor = (struct visitor *)data;
  if (visitor->past_program && strchr(object->dlpi_name, '/'))
    visitor->visit(object->dlpi_name, visitor->context);
  visitor->past_program = true;
  return 0;
}

void image_each_library(void (*visit)(const char *path, void *context), void *context) {
  dl_iterate_phdr(visit_object, &(struct visitor){visit, context, false});
}

static int read_loads(struct dl_phdr_info *object, size_t size, void *loads) {
  (void)size;
  *(unsigned long long *)loads = object->dlpi_adds;
  return 1;
}

unsigned long long image_loads(void) {
  unsigned long long loads = 0;
  dl_iterate_phdr(read_loads, &loads);
  return loads;
}
