// The table, which the other sources fill as the shim is loaded, and a check of the adapter.
//
// The suites `compile.RULE.fixed_point` check what the paper's synopsis promises. All their
// rules are required.
//
//   constexpr
//       each constructor, conversion, assignment and operator that the class has gives the right
//       value in a constant expression
//   members
//       the class has the member type `rep` and the constant `exponent`. It need not have a
//       constant `radix`, but one that it has must be right
//   conversions
//       a number or another `fixed_point` converts to the class implicitly, and the class
//       converts to a number only explicitly
//   deduction
//       an integer gives its own type with exponent 0, and a constant gives `int` with the
//       greatest exponent that loses nothing
#include "names.hpp"
#include "offer.hpp"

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
constexpr uint32_t capacity = 4096;
numcert_entry entries[capacity];
numcert_descriptor shim;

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

// Whether the paper's own wording has it. The rest comes from other papers, is left open, or has a
// type that standard C++ lacks.
bool is_required(const suite_name &name) {
  int radix = 0;
  for (const part &p : name.parts) {
    bool mixes_radixes = radix && p.radix && p.radix != radix;
    if (p.kind == 'c' || mixes_radixes || (p.kind != 'f' && p.number == 128)) return false;
    if (p.radix) radix = p.radix;
  }
  return !name.is("sqrt") && !name.is("fraction");
}

void add(const numcert_entry &entry) {
  if (shim.entry_count == capacity) {
    shim.error = "p0037: the table of suites is full";
    return;
  }
  entries[shim.entry_count++] = entry;
}

} // namespace

void add_entry(const char *suite, numcert_batch *batch, numcert_type result) {
  numcert_entry entry = {};
  entry.suite = suite;
  entry.form = NUMCERT_LOOP;
  entry.batch = batch;
  entry.result = result;
  add(entry);
}

void add_absence(const char *suite, const char *cause, bool is_lacking) {
  numcert_entry entry = {};
  entry.suite = suite;
  entry.form = is_lacking && is_required(suite_name(suite)) ? NUMCERT_LACKING : NUMCERT_ABSENT;
  entry.absence = cause;
  add(entry);
}

} // namespace numcert_p0037

const numcert_descriptor *numcert_shim(void) { return numcert_p0037::describe(); }
