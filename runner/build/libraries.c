#include "runner/build/libraries.h"

#include "runner/build/process.h"
#include "runner/host/image.h"
#include "runner/util/files.h"
#include "runner/util/map.h"

#include <dlfcn.h>
#include <fcntl.h>
#include <link.h>
#include <stdlib.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* The file of the loaded object that an address lies in, or "". */
static const char *object_at(uintptr_t address) {
  Dl_info object;
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  return dladdr((void *)address, &object) && object.dli_fname ? object.dli_fname : "";
}

/* The loader's lines are "NAME => PATH (ADDRESS)", "NAME => not found" and "PATH (ADDRESS)". It
 * runs none of the code. */
struct loading libraries_loading(const char *path) {
  struct task task = {0};
  words_split(&task.command, "env LD_TRACE_LOADED_OBJECTS=1");
  words_add(&task.command, object_at(getauxval(AT_BASE)));
  words_add(&task.command, path);
  tasks_run(&task, 1, 1);
  struct loading loading = {0};
  char *rest = task.messages;
  for (char *line; (line = strsep(&rest, "\n"));) {
    char *address = strrchr(line, '('), *arrow = strstr(line, " => ");
    bool is_found = address && text_starts(address, "(0x");
    if (*line != '\t' || (!is_found && !arrow)) continue;
    if (is_found) address[-1] = 0;
    if (arrow) *arrow = 0;
    words_add(&loading.names, line + 1);
    words_add(&loading.paths, !is_found ? "" : arrow ? arrow + strlen(" => ") : line + 1);
  }
  task_free(&task);
  return loading;
}

void loading_free(struct loading *loading) {
  words_free(&loading->names);
  words_free(&loading->paths);
}

struct words libraries_needed(const char *path) {
  struct loading loading = libraries_loading(path);
  struct words paths = {0};
  for (size_t i = 0; i < loading.paths.count; i++)
    if (file_is_regular(loading.paths.word[i])) words_add(&paths, loading.paths.word[i]);
  loading_free(&loading);
  return paths;
}

/* A line is "RANGE PERMISSIONS OFFSET DEVICE INODE PATH". Shared mappings hold no code. */
static bool add_mapped(pid_t process, const struct words *known, struct words *paths) {
  char *name = text_format("/proc/%d/maps", process), *maps = file_read(name, NULL), *rest = maps;
  for (char *line; (line = strsep(&rest, "\n"));) {
    const char *path = strchr(line, '/');
    if (!path || strchr(line, ' ')[strlen(" rwx")] != 'p' || text_starts(path, "/dev/")) continue;
    if (!words_hold(known, path) && !words_hold(paths, path)) words_add(paths, path);
  }
  bool readable = maps && *maps;
  free(maps);
  free(name);
  return readable;
}

bool libraries_mapped_by(pid_t child, struct words *paths) {
  struct words own = {0};
  bool readable = add_mapped(getpid(), &(struct words){0}, &own) && add_mapped(child, &own, paths);
  words_free(&own);
  return readable;
}

static bool is_loaded(const char *name) {
  void *library = dlopen(name, RTLD_LAZY | RTLD_NOLOAD);
  if (library) dlclose(library);
  return library;
}

typedef bool symbol_test(const char *symbol);

/* Null unless the section lies within the file. */
static const void *section_data(const ElfW(Ehdr) * file, size_t size, const ElfW(Shdr) * section) {
  bool inside = section->sh_offset <= size && section->sh_size <= size - section->sh_offset;
  return inside && section->sh_size ? (const char *)file + section->sh_offset : NULL;
}

/* A file whose symbols cannot be read might define any. */
static bool image_defines(const ElfW(Ehdr) * file, size_t size, symbol_test *is_wanted) {
  if (size < sizeof *file || memcmp(file->e_ident, ELFMAG, SELFMAG) != 0) return false;
  if (file->e_shoff > size || file->e_shnum > (size - file->e_shoff) / sizeof(ElfW(Shdr)))
    return true;
  const ElfW(Shdr) *sections = (const void *)((const char *)file + file->e_shoff);
  for (const ElfW(Shdr) *table = sections; table < sections + file->e_shnum; table++) {
    if (table->sh_type != SHT_DYNSYM || table->sh_link >= file->e_shnum) continue;
    const ElfW(Sym) *symbols = section_data(file, size, table);
    const char *names = section_data(file, size, &sections[table->sh_link]);
    size_t names_size = sections[table->sh_link].sh_size;
    if (!symbols || !names || names[names_size - 1]) return true;
    for (size_t i = 0; i < table->sh_size / sizeof *symbols; i++) {
      bool defined = symbols[i].st_shndx != SHN_UNDEF && symbols[i].st_shndx != SHN_ABS &&
                     ELF64_ST_TYPE(symbols[i].st_info) != STT_NOTYPE;
      if (defined && symbols[i].st_name < names_size && is_wanted(names + symbols[i].st_name))
        return true;
    }
    return false;
  }
  return true;
}

static bool defines(const char *path, symbol_test *is_wanted) {
  int fd = open(path, O_RDONLY | O_CLOEXEC);
  if (fd < 0) return false;
  struct stat status;
  size_t size = fstat(fd, &status) == 0 ? (size_t)status.st_size : 0;
  void *image = mmap(NULL, size, PROT_READ, MAP_PRIVATE, fd, 0);
  close(fd);
  if (image == MAP_FAILED) return false;
  bool found = image_defines(image, size, is_wanted);
  munmap(image, size);
  return found;
}

/* All that numcert's own libraries define. dlsym does not find a name that is kept for old programs
 * alone, as glibc's `step` is, and yet the loader binds to it. */
static struct map own_symbols;

static bool note_own_symbol(const char *symbol) {
  map_set(&own_symbols, symbol, "");
  return false;
}

static void note_own_library(const char *path, void *unused) {
  (void)unused;
  defines(path, note_own_symbol);
}

/* What the user has preloaded comes first in any program, and so does a sanitizer. */
static bool is_taken(const char *symbol) {
  if (strcmp(symbol, "_init") == 0 || strcmp(symbol, "_fini") == 0) return false;
  void *address = dlsym(RTLD_DEFAULT, symbol);
  if (!address) return map_get(&own_symbols, symbol);
  const char *owner = object_at((uintptr_t)address), *preloaded = getenv("LD_PRELOAD");
  if (strcmp(owner, object_at(getauxval(AT_PHDR))) == 0) return false;
  return !preloaded || !strstr(preloaded, basename(owner));
}

static bool defines_taken(const char *path) { return defines(path, is_taken); }

bool libraries_clash(const char *shim) {
  if (!own_symbols.count) image_each_library(note_own_library, NULL);
  struct words needed = libraries_needed(shim);
  bool clash = defines_taken(shim);
  for (size_t i = 0; i < needed.count && !clash; i++)
    if (!is_loaded(needed.word[i]))
      clash = is_loaded(basename(needed.word[i])) || defines_taken(needed.word[i]);
  words_free(&needed);
  return clash;
}
