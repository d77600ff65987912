/* What the readers of lines and of JSON share. A refusal unwinds them, so they own nothing. */
#ifndef RUNNER_VERIFY_READER_H
#define RUNNER_VERIFY_READER_H

#include "runner/vectors/seal.h"
#include "runner/verify/ascii.h"
#include "runner/verify/rows.h"

#include <setjmp.h>

struct reader {
  struct rows *rows;
  struct ascii input;
  uint64_t line; /* that a refusal names */
  jmp_buf refused;
  struct suite suite;             /* the last one named; CSV names it again in every row */
  struct seal seen;               /* of all the rows so far */
  bool semicolons;                /* separate this line's fields, as is usual with decimal commas */
  bool saw_comma, saw_point;      /* as a float's decimal mark, where it could be nothing else */
  char *text;                     /* room for a line, as each cell has */
  char (*cell)[LONGEST_LINE + 1]; /* JSON: three operands, the result and the expected result */
};

_Noreturn __attribute__((format(printf, 2, 3))) void refuse(struct reader *r, const char *format,
                                                            ...);

/* The result lasts until the next call. */
const struct suite *reader_suite(struct reader *r, const char *name);
struct type reader_type(struct reader *r, const char *name);
void reader_version(struct reader *r, const char *text);
struct seal reader_seal(struct reader *r, const char *text);
/* Refuses the rows since `start`, which `seen` was then, unless they are those of the seal. `part`
 * is what holds the seal in this format. */
void reader_check_seal(struct reader *r, struct seal start, struct seal seal, const char *part);
/* The suite that the file named, or else the usual one. */
const struct suite *reader_require_suite(struct reader *r, const struct suite *named);
/* Refuses a file in which some rows have results and others only the vectors' own answers. */
void reader_note_expected(struct reader *r, bool expected_only);

/* What a column's or a member's name says that it holds. */
enum role {
  ROLE_A,
  ROLE_B,
  ROLE_T,
  ROLE_RESULT,
  ROLE_EXPECTED,
  ROLE_SUITE,
  ROLE_SPECIFICATION,
  ROLE_TYPE,
  ROLE_VERSION,
  ROLE_SEAL,
  ROLE_IGNORED,
  ROLE_UNKNOWN
};
enum role role_named(const char *name);
/* The same, except that a specification's own name for an operand goes first. */
enum role reader_role(struct reader *r, const char *name);
/* Defines it, unless the text is empty. */
void reader_specification(struct reader *r, const char *text);

static inline bool role_is_read(enum role role) {
  return role != ROLE_IGNORED && role != ROLE_UNKNOWN;
}
static inline bool role_holds_value(enum role role) {
  return role == ROLE_A || role == ROLE_B || role == ROLE_T || role == ROLE_RESULT ||
         role == ROLE_EXPECTED;
}

#endif
