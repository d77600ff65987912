/* The result document: what every command that judges produces, and every report is made from. */
#ifndef RUNNER_RESULT_DOCUMENT_H
#define RUNNER_RESULT_DOCUMENT_H

#include "runner/result/verdict.h"

#include <time.h>

#define RESULT_FORMAT "numcert-result"
/* Version 2 is for a result that has a contract, which a reader of version 1 would overlook. */
enum { RESULT_FORMAT_VERSION = 2, MOST_SHARDS = 1 << 24, USUAL_TIMEOUT = 20 };

/* A document with no suites yet; it takes over both objects. */
json_t *document_new(json_t *implementation, json_t *run);
void document_note(json_t *document, const char *text);
/* It takes over the entry. */
void document_add_suite(json_t *document, json_t *suite);
/* The entry of a suite, or null. The search starts at the place where it is likely to be. */
const json_t *document_suite(const json_t *document, const char *name, size_t likely_place);
/* Whether a suite's entry has a tolerance or a condition, and whether two have the same. */
bool has_contract(const json_t *suite);
bool same_contract(const json_t *a, const json_t *b);
/* The function or expression that --bind gave for a form of a suite, or "". */
const char *bound_function(const json_t *implementation, const char *suite, const char *form);
/* The same from the implementation's "bindings". */
const char *function_among(const json_t *bindings, const char *suite, const char *form);
/* The bound functions, or the variants of a shim's entry, in which a finding shows: a list of
 * names for the caller to free. It is empty where the suite's name says it all. */
json_t *functions_of(const json_t *implementation, const json_t *suite, const json_t *finding);
/* The result of a run that judged nothing: it failed with this error, or has not `ended`. */
json_t *document_of_error(const char *error, bool ended);
struct start {
  time_t date;
  double seconds;
};
struct start start_now(void);
/* Ends a run that began at `start`: records its time and any interruption, and concludes. */
void document_finish(json_t *document, struct start start, bool complete);

/* Exits with the cause unless the file holds a result that this release can read. Its verdicts are
 * worked out again, and its forms are put in order. */
json_t *document_read(const char *path);

/* What keeps two documents from being parts of one run, for the caller to free; or null. */
char *document_mismatch(const json_t *a, const json_t *b);
/* The same for the run's settings alone. The version of the cases may differ. */
char *settings_mismatch(const json_t *a, const json_t *b);
/* The same for the implementations, by what release 1.0.0 recorded of them. */
char *first_release_mismatch(const json_t *a, const json_t *b);
/* Why a document's implementation cannot be told from another, or null. */
const char *document_unidentified(const json_t *document);

/* Joins shards, and results merged earlier. It exits if they do not belong together. */
json_t *document_merge(char *const *paths, size_t count);

#endif
