/* What a name that is no suite's may have been meant for. A hint mends one word, and never turns
 * one operation into another. */
#ifndef RUNNER_UTIL_MISSPELLING_H
#define RUNNER_UTIL_MISSPELLING_H

/* "; did you mean 'X'?", or ""; valid until the next call. */
const char *hint_for_name(const char *typed);
/* The same for a glob that matches no listed suite. */
const char *hint_for_glob(const char *typed);

#endif
