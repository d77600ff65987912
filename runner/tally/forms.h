/* The names of call forms: "tail", "constant-b", or with a variant first, "AVX2 tail". */
#ifndef RUNNER_TALLY_FORMS_H
#define RUNNER_TALLY_FORMS_H

#include "oracle/type.h"
#include "runner/host/invoke.h"

enum { MOST_FORMS = 128, FORM_NAME_SIZE = 64 };

/* Some of a suite's forms, with a bit for each. */
typedef u128 form_mask;
static inline form_mask form_bit(int form) { return (form_mask)1 << form; }
/* There must be one. */
static inline int first_form(form_mask forms) {
  return (uint64_t)forms ? __builtin_ctzll((uint64_t)forms)
                         : 64 + __builtin_ctzll((uint64_t)(forms >> 64));
}

extern const char *const pattern_names[PATTERN_COUNT];
enum pattern form_pattern(const char *name);
/* The length of the variant that a name starts with, which is 0 for a plain form. */
size_t form_variant_length(const char *name);
/* That variant, kept. */
const char *form_variant(const char *name);
bool forms_share_variant(const char *a, const char *b);
/* The first version of the cases that has a form. */
int pattern_cases_version(enum pattern pattern);
int form_cases_version(const char *name);
/* The order in which a suite's forms run, which follows from their names. For qsort on strings. */
int form_name_order(const void *left, const void *right);

#endif
