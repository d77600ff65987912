/* The names of call forms: "tail", "constant-b", or with a variant first, "AVX2 tail". */
#ifndef RUNNER_TALLY_FORMS_H
#define RUNNER_TALLY_FORMS_H

#include "runner/host/invoke.h"

enum { MOST_FORMS = 64, FORM_NAME_SIZE = 64 };

extern const char *const pattern_names[PATTERN_COUNT];
enum pattern form_pattern(const char *name);
/* The length of the variant that a name starts with, which is 0 for a plain form. */
size_t form_variant_length(const char *name);
bool forms_share_variant(const char *a, const char *b);
/* The first version of the cases that has a form. */
int form_cases_version(const char *name);
/* The order in which a suite's forms run, which follows from their names. For qsort on strings. */
int form_name_order(const void *left, const void *right);

#endif
