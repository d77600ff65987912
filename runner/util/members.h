/* A table that says which field of a structure holds which member of a file. One table serves to
 * read and to write, and the field's type decides how. */
#ifndef RUNNER_UTIL_MEMBERS_H
#define RUNNER_UTIL_MEMBERS_H

#include "runner/util/map.h"

#include <stddef.h>

enum member_kind {
  MEMBER_FLAG,
  MEMBER_TEXT, /* kept; null where there is none */
  MEMBER_INT,
  MEMBER_UINT64,
  MEMBER_COUNT,
  MEMBER_REAL,
  MEMBER_WORDS,
  MEMBER_TEXTS,  /* a map of kept texts */
  MEMBER_CHOICE, /* an enumeration, by its name; a value without one is not written */
  MEMBER_CHOICES /* a bit for each of some names */
};

/* A table ends with a null name. */
struct member {
  const char *name;
  enum member_kind kind;
  size_t offset;
  const char *const *choice;
  int choices;
  bool is_always_written; /* even if it is false, 0 or empty */
};

// clang-format off
#define FIELD(type, field) \
  _Generic(((type *)0)->field, bool: MEMBER_FLAG, const char *: MEMBER_TEXT, int: MEMBER_INT, \
           uint64_t: MEMBER_UINT64, u128: MEMBER_COUNT, double: MEMBER_REAL, \
           struct words: MEMBER_WORDS, struct map: MEMBER_TEXTS), \
  .offset = offsetof(type, field)
/* For a member that has the name of its field. */
#define MEMBER(type, field) #field, FIELD(type, field)
#define CHOICE(type, field, names) MEMBER_CHOICE, CHOICE_FIELD(type, field, names)
#define CHOICES(type, field, names) MEMBER_CHOICES, CHOICE_FIELD(type, field, names)
#define CHOICE_FIELD(type, field, names) \
  .offset = offsetof(type, field), .choice = (names), .choices = sizeof(names) / sizeof *(names)
// clang-format on

/* A member's value as a file would have it, for comparing and for showing; kept. */
const char *member_text(const struct member *member, const void *structure);

#endif
