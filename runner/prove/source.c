#include "runner/prove/front_end.h"

const char *source_open(struct source_reader *reader, const struct clang *clang,
                        const struct bitcode *bitcode, bool is_bound) {
  const char *refusal = machine_open(&reader->machine, clang, bitcode);
  return refusal ? refusal : machine_read_table(reader->machine, !is_bound, &reader->table);
}

static bool is_same_type(struct numcert_type a, struct numcert_type b) {
  return a.bits == b.bits &&
         (a.kind == b.kind || a.kind == NUMCERT_UNSTATED || b.kind == NUMCERT_UNSTATED);
}

/* The two tables were built by different compilers, so an entry is known by all that it says. */
static bool is_entry_of(const struct ir_entry *entry, const struct suite *suite,
                        const struct form *form) {
  const struct wire_entry *own = &entry->wire, *built = &form->listed;
  if (own->form != built->form || own->constant_operand != built->constant_operand ||
      own->constant_count != built->constant_count ||
      memcmp(&own->result, &built->result, sizeof own->result) != 0)
    return false;
  for (size_t k = 0; k < sizeof own->array_types / sizeof *own->array_types; k++)
    if (!is_same_type(own->array_types[k], built->array_types[k])) return false;
  struct suite parsed;
  char error[SUITE_ERROR_SIZE];
  return text_equal(text_keep(text_clean(or_empty(entry->variant))), form->variant) &&
         entry->suite && suite_parse(entry->suite, &parsed, error) == PARSE_OK &&
         strcmp(parsed.name, suite->name) == 0;
}

/* Null unless it is of a constant form whose constants can be read. */
static term takes_a_constant(struct machine *machine, const struct ir_entry *entry,
                             const size_t bytes[4]) {
  if (entry->wire.form != NUMCERT_CONSTANT) return NULL;
  int k = (int)entry->wire.constant_operand;
  term operand = term_variable(ORIGIN_OPERAND, k, 8 * (int)bytes[k]), is_listed = term_truth(false);
  for (size_t i = 0; i < entry->wire.constant_count; i++) {
    term value = machine_read_constant(machine, entry, i, bytes[k]);
    if (!value) return NULL;
    is_listed = term_or(is_listed, term_equal(operand, value));
  }
  return is_listed;
}

static const char *translate(void *source_reader, const struct check *check,
                             const struct form *form, const size_t bytes[4],
                             struct formulas *formulas) {
  struct source_reader *reader = source_reader;
  size_t before = formulas->count;
  FOR_EACH (entry, reader->table.entry, reader->table.count) {
    if (!is_entry_of(entry, &check->suite, form)) continue;
    term is_listed = takes_a_constant(reader->machine, entry, bytes);
    struct translation translation = machine_translate(reader->machine, entry, bytes);
    translation.constants_are_listed = is_listed;
    *APPEND(formulas->entry, formulas->count) = (struct entry_formulas){form, translation};
  }
  if (formulas->count > before) return NULL;
  return KEPT("the source, as Clang reads it, does not offer the form '%s'", form->name);
}

struct front_end source_front_end(struct source_reader *reader) {
  return (struct front_end){SIDE_SOURCE, translate, reader};
}
