#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include "inspect.h"

#include <fcntl.h>
#include <link.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LONGEST_NAME = 256 };

const char *inspect_architecture(void) {
#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
  return "a big-endian machine";
#elif defined __x86_64__ && defined __LP64__
  return "x86-64";
#elif defined __aarch64__ && defined __LP64__
  return "aarch64";
#elif defined __ARM_FEATURE_MVE
  return "Arm with Helium";
#elif defined __arm__
  return "arm";
#elif defined __i386__
  return "32-bit x86";
#else
  return "this machine";
#endif
}

/* The file of something that is loaded. It has no sections if it cannot be read. */
struct object_file {
  const char *bytes;
  size_t size, sections;
  const ElfW(Shdr) * section;
};

static struct object_file object_open(const struct dl_phdr_info *object) {
  struct object_file file = {0};
  struct stat status;
  int fd = open(*object->dlpi_name ? object->dlpi_name : "/proc/self/exe", O_RDONLY | O_CLOEXEC);
  if (fd < 0) return file;
  void *bytes = fstat(fd, &status) == 0 && (size_t)status.st_size > sizeof(ElfW(Ehdr))
                    ? mmap(NULL, (size_t)status.st_size, PROT_READ, MAP_PRIVATE, fd, 0)
                    : MAP_FAILED;
  close(fd);
  if (bytes == MAP_FAILED) return file;
  const ElfW(Ehdr) *header = (const ElfW(Ehdr) *)bytes;
  file = (struct object_file){(const char *)bytes, (size_t)status.st_size, 0, NULL};
  if (header->e_shoff + header->e_shnum * sizeof *file.section > file.size) return file;
  file.sections = header->e_shnum;
  file.section = (const ElfW(Shdr) *)(file.bytes + header->e_shoff);
  return file;
}

static void object_close(const struct object_file *file) {
  if (file->bytes) munmap((void *)file->bytes, file->size);
}

static const char *string_in(const struct object_file *file, size_t section, size_t offset) {
  bool is_there =
      section < file->sections && file->section[section].sh_offset + offset < file->size;
  return is_there ? file->bytes + file->section[section].sh_offset + offset : "";
}

struct area_visitor {
  void (*visit)(struct area area, void *context);
  void *context;
};

static void visit_range(const struct area_visitor *visitor, uintptr_t start, size_t size,
                        enum area_kind kind) {
  if (size) visitor->visit((struct area){start, (uint64_t)start + size, kind}, visitor->context);
}

/* These sections may stay writable, but only the loader has business there. */
static void visit_loader_sections(const struct area_visitor *visitor,
                                  const struct dl_phdr_info *object) {
  struct object_file file = object_open(object);
  for (const ElfW(Shdr) *s = file.section; s != file.section + file.sections; s++) {
    const char *name = string_in(&file, ((const ElfW(Ehdr) *)file.bytes)->e_shstrndx, s->sh_name);
    if (strcmp(name, ".got") == 0 || strcmp(name, ".got.plt") == 0 ||
        strcmp(name, ".data.rel.ro") == 0)
      visit_range(visitor, object->dlpi_addr + s->sh_addr, s->sh_size, AREA_CONSTANT);
  }
  object_close(&file);
}

static int visit_object(struct dl_phdr_info *object, size_t size, void *visitor) {
  (void)size;
  const ElfW(Phdr) *end = object->dlpi_phdr + object->dlpi_phnum;
  for (const ElfW(Phdr) *s = object->dlpi_phdr; s < end; s++)
    if (s->p_type == PT_LOAD && s->p_flags & PF_R)
      visit_range(visitor, object->dlpi_addr + s->p_vaddr, s->p_memsz,
                  s->p_flags & PF_W   ? AREA_VARIABLE
                  : s->p_flags & PF_X ? AREA_CODE
                                      : AREA_CONSTANT);
  for (const ElfW(Phdr) *s = object->dlpi_phdr; s < end; s++)
    if (s->p_type == PT_GNU_RELRO)
      visit_range(visitor, object->dlpi_addr + s->p_vaddr, s->p_memsz, AREA_CONSTANT);
  visit_loader_sections(visitor, object);
  return 0;
}

void inspect_areas(void (*visit)(struct area area, void *context), void *context) {
  dl_iterate_phdr(visit_object, &(struct area_visitor){visit, context});
}

/* Stops at the object that holds the address in `found->dlpi_addr`. */
static int find_object(struct dl_phdr_info *object, size_t size, void *found) {
  (void)size;
  uintptr_t address = ((struct dl_phdr_info *)found)->dlpi_addr;
  for (const ElfW(Phdr) *s = object->dlpi_phdr; s < object->dlpi_phdr + object->dlpi_phnum; s++)
    if (s->p_type == PT_LOAD && address - object->dlpi_addr - s->p_vaddr < s->p_memsz) {
      *(struct dl_phdr_info *)found = *object;
      return 1;
    }
  return 0;
}

/* The first symbol that has this name or, without one, that covers this place; or null. */
static const ElfW(Sym) *
    find_symbol(const struct object_file *file, const char **name, uintptr_t place) {
  for (const ElfW(Shdr) *s = file->section; s != file->section + file->sections; s++) {
    if ((s->sh_type != SHT_SYMTAB && s->sh_type != SHT_DYNSYM) ||
        s->sh_offset + s->sh_size > file->size)
      continue;
    const ElfW(Sym) *symbol = (const ElfW(Sym) *)(file->bytes + s->sh_offset);
    for (size_t count = s->sh_size / sizeof *symbol; count--; symbol++) {
      const char *own = string_in(file, s->sh_link, symbol->st_name);
      bool covers =
          ELF32_ST_TYPE(symbol->st_info) != STT_TLS && place - symbol->st_value < symbol->st_size;
      if (*name ? strcmp(own, *name) != 0 : !covers) continue;
      *name = own;
      return symbol;
    }
  }
  return NULL;
}

const char *inspect_symbol(uintptr_t address) {
  static char kept[LONGEST_NAME];
  struct dl_phdr_info object = {.dlpi_addr = address};
  if (!dl_iterate_phdr(find_object, &object)) return "";
  struct object_file file = object_open(&object);
  const char *name = NULL;
  find_symbol(&file, &name, address - object.dlpi_addr);
  snprintf(kept, sizeof kept, "%s", name ? name : "");
  object_close(&file);
  return kept;
}

/* A static program may have a function of its own under the name. The C library's is an indirect
 * one. */
uintptr_t inspect_routine(enum routine routine) {
  static const char *const names[ROUTINES] = {"memcpy", "memmove", "memset", "memcmp"};
  const uintptr_t addresses[ROUTINES] = {(uintptr_t)memcpy, (uintptr_t)memmove, (uintptr_t)memset,
                                         (uintptr_t)memcmp};
  struct dl_phdr_info object = {.dlpi_addr = addresses[routine]};
  if (!dl_iterate_phdr(find_object, &object)) return 0;
  if (*object.dlpi_name) return strstr(object.dlpi_name, "/libc.so") ? addresses[routine] : 0;
  struct object_file file = object_open(&object);
  const ElfW(Sym) *symbol = find_symbol(&file, &(const char *){names[routine]}, 0);
  bool is_indirect = symbol && ELF32_ST_TYPE(symbol->st_info) == STT_GNU_IFUNC;
  object_close(&file);
  return is_indirect ? addresses[routine] : 0;
}

__attribute__((no_sanitize_address)) unsigned char inspect_byte(uintptr_t address) {
  return *(const volatile unsigned char *)address; // NOLINT(performance-no-int-to-ptr)
}
