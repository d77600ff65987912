/* Lists of suites, their order, and the globs that choose among them. */
#ifndef SUITES_CATALOGUE_H
#define SUITES_CATALOGUE_H

#include "suites/descriptor.h"

/* The catalogue has every suite of the operations that have few. The others have too many names to
 * list, so each offers some as examples, for the vectors and for the digests. */
enum suite_list { LISTING_CATALOGUE, LISTING_EXAMPLES, LISTING_VECTORS, LISTING_DIGESTS, LISTINGS };
struct suite_names {
  size_t count;
  char (*name)[SUITE_NAME_SIZE];
  int *since; /* for each, the first version of the cases that lists it */
};
const struct suite_names *suite_listing(enum suite_list listing);

static inline size_t catalogue_size(void) { return suite_listing(LISTING_CATALOGUE)->count; }
static inline const char *catalogue_name(size_t index) {
  return suite_listing(LISTING_CATALOGUE)->name[index];
}

/* Orders suites as the catalogue does, and the others after them by name. */
int suite_name_order(const char *a, const char *b);

/* Whether a name matches a glob, under either of its operation's names. */
bool suite_matches(const char *glob, const char *name);
/* Whether a glob might match a name that starts so, or one outside the catalogue. Both err toward
 * yes. */
bool glob_may_match_start(const char *glob, const char *start);
bool glob_may_match_unlisted(const char *glob);

#endif
