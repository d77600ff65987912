#include "runner/translate/llvm.h"
#include "runner/util/text.h"

#include <dlfcn.h>
#include <stdlib.h>

struct llvm llvm;

/* The name has changed with the versions, and differs among distributions. It is loaded apart,
 * so that a shim that a child loads does not get the libraries that LLVM needs in place of its own.
 */
static void *open_library(const char *folder, int version) {
  static const char *const spellings[][2] = {
      {"libLLVM.so.", ".1"}, {"libLLVM-", ".so.1"}, {"libLLVM-", ".so"}};
  void *library = NULL;
  for (int anywhere = 0; anywhere < 2; anywhere++)
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings && !library; i++) {
      char *path = text_format("%s%s%s%d%s", anywhere ? "" : folder, anywhere ? "" : "/",
                               spellings[i][0], version, spellings[i][1]);
      library = dlmopen(LM_ID_NEWLM, path, RTLD_LAZY | RTLD_LOCAL);
      free(path);
    }
  return library;
}

const char *llvm_load(const char *folder, int version) {
  void *library = llvm.library = open_library(folder, version);
  if (!library) return "its shared library libLLVM was not found";
#define FIND(result, name, ...) *(void **)&llvm.name = dlsym(library, "LLVM" #name);
#define REQUIRE(result, name, ...) \
  if (!llvm.name) return "its library lacks LLVM" #name;
  LLVM_FUNCTIONS(FIND)
  LLVM_LATER_FUNCTIONS(FIND)
  LLVM_FUNCTIONS(REQUIRE)
  *(void **)&llvm.demangle = dlsym(library, "__cxa_demangle");
  return NULL;
}
