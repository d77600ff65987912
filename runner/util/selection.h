/* Suite names and globs from the command line. A bad one exits with a suggestion. */
#ifndef RUNNER_UTIL_SELECTION_H
#define RUNNER_UTIL_SELECTION_H

#include "runner/util/text.h"
#include "suites/catalogue.h"
#include "suites/suite.h"

struct suite suite_or_exit(const char *name);

/* Adds the names of one listing. */
void words_add_listing(struct words *names, enum suite_list listing);
/* Adds the names of the specifications that have been defined. */
void words_add_specified(struct words *names);
static inline bool is_compile_rule(const char *name) { return text_starts(name, "compile."); }
bool is_glob(const char *text);
/* Rewrites each plain name of a suite in its canonical spelling. A plain name may also be that of
 * one of `checks`, which may be null. */
void selection_check(struct words *globs, const struct words *checks);
/* Whether a word is a check's name, or the part of it before a comma. */
bool names_check(const char *word, const char *check);
/* Whether a glob matches a check by its name or its suite's. */
bool check_matches(const char *glob, const char *check, const char *suite);
bool check_is_selected(const struct words *globs, const char *check, const char *suite);
/* The canonical spelling of a name that is no glob, as selection_check has it. */
const char *plain_name_or_exit(const char *name, const struct words *checks);
/* An empty selection takes everything. */
bool is_selected(const struct words *globs, const char *name);
/* The names that a selection takes from the catalogue and `others`, with its own plain names, in
 * order and each once. */
struct words selection_names(const struct words *globs, const struct words *others);
/* Exits unless each glob matches one of `names`. */
void selection_require(const struct words *globs, const struct words *names);

#endif
