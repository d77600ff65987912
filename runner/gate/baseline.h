/* Known failures. docs/ci.md describes the file. In memory a baseline is a JSON object:
 *
 *   settings  the values of the level, seed, cases and rounding lines
 *   known     by "SUITE RULE[/MODE]": its count, its examples, and its forms, fingerprint and cells
 *             lines as text
 *   offered   by suite: true
 *   comments  by the statement that they stand at: "head", "known KEY", "offered SUITE", "tail" */
#ifndef RUNNER_GATE_BASELINE_H
#define RUNNER_GATE_BASELINE_H

#include "runner/result/tally.h"
#include "runner/util/json.h"

#define BASELINE_FORMAT "numcert-baseline"
enum { BASELINE_VERSION = 1, BASELINE_SETTINGS = 4 };
extern const char *const baseline_settings[BASELINE_SETTINGS];

/* With no failures and no suites. `run` is a document's member of that name, or null. */
json_t *baseline_new(const json_t *run);
/* What a result would leave as its baseline. */
json_t *baseline_of(const json_t *document);
/* A finding's key in "known", and the suite that a key begins with; for the caller to free. */
char *baseline_key(const json_t *suite, const json_t *finding);
char *baseline_key_suite(const char *key);
/* Whether a run's --only options take in the suite that a key or a name begins with. */
bool baseline_in_selection(const json_t *run, const char *key);
/* Why the two cannot be compared, for the caller to free; or null. */
char *baseline_mismatch(const json_t *baseline, const json_t *run);
/* Reads a `cells` line's words. */
bool baseline_cells(const char *text, uint64_t map[MAP_SIDE]);

/* Null if the file is unreadable or malformed, with the cause in *error for the caller to free. */
json_t *baseline_read(const char *path, char **error);
/* Writes a complete result's baseline and returns it. From the file that it replaces, it keeps the
 * comments, and the suites outside the run's selection. */
json_t *baseline_write(const char *path, const json_t *document);

#endif
