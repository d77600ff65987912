#include "runner/work/offer.h"

#include "runner/build/process.h"
#include "runner/result/document.h"
#include "runner/result/tally.h"
#include "runner/util/selection.h"
#include "runner/work/peer.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const double least_loading_seconds = 30;

struct reading {
  const struct project *project;
  struct peer peer;
  int messages;
  struct description description;
};

static _Noreturn void lost(struct reading *r) {
  static char *how, *said;
  bool late = seconds_now() > r->peer.deadline;
  how = status_text(peer_stop(&r->peer, late || interrupted ? 0 : 1));
  said = scratch_read(r->messages);
  if (interrupted) die(EXIT_INCOMPLETE, "interrupted while loading the shim");
  die(EXIT_USAGE, "cannot load %s: its process %s before the table was read%s%.2000s%s",
      r->project->options->target, late ? "timed out" : how, *said ? ". It said:\n" : "", said,
      project_needs(r->project));
}

static _Noreturn void malformed(const struct reading *r, const struct listing *listing,
                                const char *fault) {
  die(EXIT_USAGE, "%s has a malformed table: the entry for '%.200s' %s",
      r->project->options->target, listing->suite, fault);
}

static struct type stated_type(const struct reading *r, const struct listing *listing,
                               const struct suite *suite) {
  struct numcert_type stated = listing->entry.result;
  static const char *const prefixes[] = {"", "", "i", "u", "f"};
  char name[2 * TYPE_NAME_SIZE] = "bool";
  struct type type;
  if (stated.kind == NUMCERT_UNSTATED) return suite->op.result;
  if (stated.kind > NUMCERT_BOOL && stated.kind <= NUMCERT_FLOAT)
    snprintf(name, sizeof name, stated.radix ? "%s%ue%dr%u" : "%s%u", prefixes[stated.kind],
             stated.bits, stated.exponent, stated.radix);
  if (stated.kind > NUMCERT_FLOAT || !type_parse(name, &type) || abs(type.exponent) > 8192 ||
      type.radix > 65536 || (stated.exponent && !stated.radix))
    malformed(r, listing, "states a result type that does not exist");
  /* The ABI has one name for both 16-bit formats. */
  return type_is_float(type) && type_is_float(suite->op.result) &&
                 type.width == suite->op.result.width
             ? suite->op.result
             : type;
}

static struct axis read_constants(struct reading *r, uint32_t index, const struct suite *suite) {
  const struct listing *listing = &r->description.listing[index];
  struct wire_entry entry = listing->entry;
  bool pointers = suite->family == &midpoint_pointer_family;
  if (!entry.constant_count || entry.constant_operand >= (uint32_t)suite->op.arity ||
      (pointers && entry.constant_operand != 2))
    malformed(r, listing,
              pointers ? "lists no element sizes for operand 2"
                       : "lists no constants for an operand of the suite");
  struct type type = suite->op.operand[entry.constant_operand];
  void *values = allocate(entry.constant_count, type_size(type));
  if (!peer_constants(&r->peer, index, type, entry.constant_count, values)) lost(r);
  for (uint32_t i = 0; pointers && i < entry.constant_count; i++)
    if (((int64_t *)values)[i] < 1 || ((int64_t *)values)[i] > 1 << 20)
      malformed(r, listing, "lists an element size outside 1 to 2^20");
  return (struct axis){entry.constant_count, values};
}

static void add_form(struct reading *r, struct offer *offer, uint32_t index, enum pattern pattern) {
  static const char *const names[PATTERN_COUNT] = {"loop",     "tail",   "lengths",  "unaligned",
                                                   "in-place", "scalar", "constant-"};
  const struct listing *listing = &r->description.listing[index];
  const struct suite *suite = &offer->suite;
  struct form form = {.entry = index,
                      .pattern = pattern,
                      .is_variant = *listing->variant,
                      .result = stated_type(r, listing, suite),
                      .states_result = listing->entry.result.kind != NUMCERT_UNSTATED,
                      .constant_operand = (int)listing->entry.constant_operand};
  struct type first = suite->op.operand[0];
  bool pointers = suite->family == &midpoint_pointer_family;
  if (pattern == PATTERN_IN_PLACE &&
      (form.result.kind != first.kind || form.result.width != first.width))
    return;
  if (pattern == PATTERN_CONSTANT || pointers) form.constants = read_constants(r, index, suite);
  char variant[41];
  snprintf(variant, sizeof variant, "%s", listing->variant);
  char *clean = text_clean(variant); /* the cut may have split a character */
  snprintf(form.name, sizeof form.name, "%s%s%s%.*s", clean, form.is_variant ? " " : "",
           names[pattern], pattern == PATTERN_CONSTANT,
           &"abt"[pattern == PATTERN_CONSTANT ? form.constant_operand : 0]);
  free(clean);
  for (int i = 0; i < offer->forms; i++)
    if (strcmp(offer->form[i].name, form.name) == 0)
      malformed(r, listing, "repeats a form; give one of the two a variant name");
  if (offer->forms == MOST_FORMS) malformed(r, listing, "makes too many forms of one suite");
  offer->form = reallocate(offer->form, (size_t)offer->forms + 1, sizeof form);
  offer->form[offer->forms++] = form;
}

static int form_order(const void *left, const void *right) {
  const struct form *a = left, *b = right;
  int order = (a->pattern == PATTERN_CONSTANT) - (b->pattern == PATTERN_CONSTANT);
  if (!order) order = a->is_variant - b->is_variant;
  if (!order) order = (int)a->pattern - (int)b->pattern;
  return order ? order : strcmp(a->name, b->name);
}

static void add_entry(struct reading *r, struct offer *offer, uint32_t index) {
  uint32_t form = r->description.listing[index].entry.form;
  if (form != NUMCERT_LOOP)
    add_form(r, offer, index, form == NUMCERT_SCALAR ? PATTERN_SCALAR : PATTERN_CONSTANT);
  for (int pattern = PATTERN_LOOP; form == NUMCERT_LOOP && pattern <= PATTERN_IN_PLACE; pattern++)
    add_form(r, offer, index, (enum pattern)pattern);
  qsort(offer->form, (size_t)offer->forms, sizeof *offer->form, form_order);
}

static struct words canonical_names(const struct reading *r) {
  struct words names = {0};
  for (uint32_t i = 0; i < r->description.entries; i++) {
    const struct listing *listing = &r->description.listing[i];
    struct suite suite;
    char error[SUITE_ERROR_SIZE], fault[2 * SUITE_ERROR_SIZE];
    if (suite_parse(listing->suite, &suite, error) != PARSE_OK) {
      snprintf(fault, sizeof fault, "names no suite: %s", error);
      malformed(r, listing, fault);
    }
    words_add(&names, suite.name);
  }
  return names;
}

static void record(const struct description *d, json_t *document) {
  json_t *implementation = json_object_get(document, "implementation");
  const char *keys[] = {"name", "version", "compiler", "flags"},
             *texts[] = {d->name, d->version, d->compiler, d->flags};
  for (int i = 0; i < 4; i++)
    if (*texts[i] && (i == 0 || !json_object_get(implementation, keys[i])))
      json_object_set_new(implementation, keys[i], json_text(texts[i]));
  json_object_set_new(implementation, "pointer_bits", json_integer(d->pointer_bits));
  if (d->disturbed)
    document_note(
        document,
        "Loading the implementation changed the floating-point environment (rounding mode or "
        "flush-to-zero), as -ffast-math does. numcert reset it before the first call; a program "
        "built this way keeps the change, and may give other results.");
}

struct offers offers_read(const struct project *project, const struct shim_file *file,
                          double timeout, json_t *document) {
  static struct reading r;
  r = (struct reading){.project = project, .messages = scratch_open()};
  r.peer = peer_start(file, r.messages);
  r.peer.deadline =
      seconds_now() + (timeout > least_loading_seconds ? timeout : least_loading_seconds);
  if (!peer_describe(&r.peer, &r.description)) lost(&r);
  if (*r.description.error)
    die(EXIT_USAGE, "cannot load %s: %s%s", project->options->target, r.description.error,
        project_needs(project));
  record(&r.description, document);
  struct words listed = canonical_names(&r),
               names = selection_names(&project->options->only, &listed);
  struct offers offers = {.offer = allocate(names.count, sizeof *offers.offer),
                          .pointer_bits = (int)r.description.pointer_bits};
  for (size_t i = 0; i < names.count; i++) {
    if (project->bindings && !json_object_get(project->bindings, names.word[i])) continue;
    struct offer *offer = &offers.offer[offers.count++];
    offer->suite = suite_or_exit(names.word[i]);
    for (uint32_t k = 0; k < listed.count; k++)
      if (strcmp(listed.word[k], names.word[i]) == 0) add_entry(&r, offer, k);
  }
  peer_stop(&r.peer, file->exec ? 1 : 0);
  close(r.messages);
  description_free(&r.description);
  words_free(&names);
  words_free(&listed);
  return offers;
}

void offers_free(struct offers *offers) {
  for (size_t i = 0; i < offers->count; i++) {
    for (int k = 0; k < offers->offer[i].forms; k++)
      free((void *)offers->offer[i].form[k].constants.values);
    free(offers->offer[i].form);
  }
  free(offers->offer);
}
