// The table, which the other sources fill as the shim is loaded, and a check of the adapter.
#include "offer.hpp"
#include <stdio.h>

#ifndef NUMCERT_P0037_NAME
#define NUMCERT_P0037_NAME "fixed_point"
#endif
#ifndef NUMCERT_P0037_VERSION
#define NUMCERT_P0037_VERSION nullptr
#endif

namespace numcert_p0037 {
namespace {

using probe = fixed<int, -8>;
static_assert(exists<probe>, "p0037: Rep and Exponent cannot be deduced from NUMCERT_P0037_TYPE; "
                             "they must be passed unchanged, Exponent and Radix as int");

// No constructors here: other sources may add entries before this one is initialised.
constexpr uint32_t capacity = 1024;
numcert_entry entries[capacity];
char names[capacity][96];
numcert_descriptor shim;

int write_part(char *out, size_t size, const part &p) {
  const numcert_type &t = p.type;
  if (t.kind == NUMCERT_UNSTATED) return snprintf(out, size, ".c%lld", p.constant);
  char kind = t.kind == NUMCERT_FLOAT ? 'f' : t.kind == NUMCERT_SIGNED ? 'i' : 'u';
  if (t.radix == 0) return snprintf(out, size, ".%c%u", kind, t.bits);
  if (t.radix == 2) return snprintf(out, size, ".%c%ue%d", kind, t.bits, t.exponent);
  return snprintf(out, size, ".%c%ue%dr%u", kind, t.bits, t.exponent, t.radix);
}

const numcert_descriptor *describe() {
  shim.abi_version = NUMCERT_ABI_VERSION;
  shim.size = sizeof shim;
  shim.entry_size = sizeof *entries;
  shim.entries = entries;
  shim.name = NUMCERT_P0037_NAME;
  shim.version = NUMCERT_P0037_VERSION;
  // An adapter that scales the rep would otherwise fail every suite, and blame the library.
  if (probe::store(probe::load(-321)) != -321)
    shim.error = "p0037: NUMCERT_P0037_TO_REP does not undo NUMCERT_P0037_FROM_REP";
  return &shim;
}

} // namespace

void add_entry(const char *operation, const part *parts, int count, numcert_batch *batch,
               numcert_type result) {
  if (shim.entry_count == capacity) {
    shim.error = "p0037: the table of suites is full";
    return;
  }
  // An operation and three parts come to well under the size of a name.
  char *name = names[shim.entry_count], *end = name + sizeof *names;
  char *next = name + snprintf(name, sizeof *names, "fixed.%s", operation);
  for (int i = 0; i < count; i++) next += write_part(next, size_t(end - next), parts[i]);
  entries[shim.entry_count++] = {name, batch,   nullptr, result, NUMCERT_LOOP,
                                 0,    nullptr, 0,       nullptr};
}

} // namespace numcert_p0037

const numcert_descriptor *numcert_shim(void) { return numcert_p0037::describe(); }
