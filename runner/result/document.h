/* The result document: what every command that judges produces, and every report is made from. */
#ifndef RUNNER_RESULT_DOCUMENT_H
#define RUNNER_RESULT_DOCUMENT_H

#include "runner/util/fail.h"
#include "runner/util/json.h"

#include <time.h>

enum { RESULT_FORMAT_VERSION = 1, MOST_SHARDS = 1 << 24 };

/* A document with no suites yet; it takes over both objects. */
json_t *document_new(json_t *implementation, json_t *run);
void document_note(json_t *document, const char *text);
/* Sets the verdict from the suites. An incomplete run has no other verdict, whatever it found. */
void document_conclude(json_t *document, bool complete);
struct start {
  time_t date;
  double seconds;
};
struct start start_now(void);
/* Ends a run that began at `start`: records its time and any interruption, and concludes. */
void document_finish(json_t *document, struct start start, bool complete);
enum exit_status document_status(const json_t *document);

/* Exits with the cause unless the file holds a result that this release can read. */
json_t *document_read(const char *path);
/* What keeps two documents from being parts of one run, for the caller to free; or null. */
char *document_mismatch(const json_t *a, const json_t *b);

/* Joins shards, and results merged earlier. It exits if they do not belong together. */
json_t *document_merge(char *const *paths, size_t count);

#endif
