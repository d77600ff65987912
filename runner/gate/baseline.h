/* Known failures. docs/ci.md describes the file. In memory a baseline is a JSON object:
 *
 *   format    the number of the file's format
 *   settings  the values of the level, seed, cases and rounding lines
 *   known     by "SUITE RULE[/MODE]": its count, its examples and what each "gives", its "pins"
 *             as a result has them, and its forms, fingerprint, cells, build and found lines as
 * text offered   by suite: how many cases were judged in all forms together, or true if unknown
 *   proved    by suite: true
 *   contracts by suite: its "tolerance" and "where", as a result has them
 *   comments  by the statement that they stand at: "head", "known KEY", "offered SUITE", "tail" */
#ifndef RUNNER_GATE_BASELINE_H
#define RUNNER_GATE_BASELINE_H

#include "runner/tally/tally.h"
#include "runner/util/json.h"

#define BASELINE_FORMAT "numcert-baseline"
#define FOUND_BY_PROOF "by proof"
enum { BASELINE_VERSION = 3, BASELINE_SETTINGS = 4, BUILD_DIGITS = 16 };
extern const char *const baseline_settings[BASELINE_SETTINGS];

/* With no failures and no suites. `run` is a document's member of that name, or null. */
json_t *baseline_new(const json_t *run);
/* Whether a result's suite came with a later version of the cases. */
bool suite_is_later(const json_t *suite, int cases_version);
/* What a result would leave as its baseline, for a version of the cases that is its own or older.
 */
json_t *baseline_of(const json_t *document, int cases_version);
/* How a suite that both offer has another tolerance or condition in a document, for the caller to
 * free; or null. */
char *baseline_contract_mismatch(const json_t *baseline, const json_t *document);
/* 0 for results that were computed elsewhere. */
int baseline_cases_version(const json_t *baseline);
/* A finding's key in "known", and the suite that a key begins with; for the caller to free. */
char *baseline_key(const json_t *suite, const json_t *finding);
char *baseline_key_suite(const char *key);
/* False if the key does not begin with a suite's name. */
bool baseline_key_parse(const char *key, struct suite *suite);
/* Whether a run's --only options take in the suite that a key or a name begins with. */
bool baseline_in_selection(const json_t *run, const char *key);
/* Why the two cannot be compared, for the caller to free; or null. Later cases hold the earlier. */
char *baseline_mismatch(const json_t *baseline, const json_t *run);
/* By key: the operands of each known failure that a proof found. The baseline may be null. */
json_t *baseline_counterexamples(const json_t *baseline);
/* Whether it has a proof or a counterexample for a suite that the run selects. */
bool baseline_needs_proofs(const json_t *baseline, const json_t *run);
/* Reads a `cells` line's words. */
bool baseline_cells(const char *text, uint64_t map[MAP_SIDE]);

/* An entry's `forms` line: each form that ran, in order, and its failures. */
struct form_counts {
  size_t count;
  char name[MOST_FORMS][FORM_NAME_SIZE];
  u128 failures[MOST_FORMS];
};
bool baseline_forms(const json_t *entry, struct form_counts *forms);
/* False if the entry has no pins, or they are damaged. `key` begins with its suite. */
bool baseline_pins(const char *key, const json_t *entry, struct pins *pins);

/* Null if the file is unreadable or malformed, with the cause in *error for the caller to free. */
json_t *baseline_read(const char *path, char **error);
/* The baseline at a path that is about to be written; null if there is none that can be read. */
json_t *baseline_read_old(const char *path, char **error);
/* A complete result's baseline. From the file at `path` it keeps the comments, and the suites
 * outside the run's selection. */
json_t *baseline_update(const char *path, const json_t *document);
void baseline_print(FILE *out, const json_t *baseline);

#endif
