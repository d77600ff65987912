// The descriptor: which library this is, and the entries for the functions that it has.
#include "numeric.hpp"
#include <numcert/kit.h>
#include <string.h>

#define TEXT(x) #x
#define VALUE(x) TEXT(x)

#if defined(_LIBCPP_VERSION)
#define LIBRARY "libc++"
#define RELEASE VALUE(_LIBCPP_VERSION)
#elif defined(__GLIBCXX__)
#define LIBRARY "libstdc++"
#define RELEASE VALUE(_GLIBCXX_RELEASE) " (" VALUE(__GLIBCXX__) ")"
#else
#define LIBRARY "C++ standard library"
#define RELEASE nullptr
#endif

// The kit names the pointer entry itself, so that one cannot go without a name.
static bool is_offered(const numcert_entry &entry) {
  if (!entry.suite) return false;
  return strcmp(entry.suite, "midpoint.ptr") != 0 || returns<op::midpoint, int *, int *, int *>;
}

const numcert_descriptor *numcert_shim(void) {
  numcert_descriptor *shim = numcert_describe_(LIBRARY, RELEASE);
  if (!shim) return nullptr;
  // The table is the kit's own copy, on the heap.
  numcert_entry *entries = const_cast<numcert_entry *>(shim->entries);
  uint32_t kept = 0;
  for (uint32_t i = 0; i < shim->entry_count; i++)
    if (is_offered(entries[i])) entries[kept++] = entries[i];
  shim->entry_count = kept;
  return shim;
}
