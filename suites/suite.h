/* A suite: one operation on given types, the rules it is held to, and where its cases come from. */
#ifndef SUITES_SUITE_H
#define SUITES_SUITE_H

#include "oracle/oracle.h"

enum { SUITE_NAME_SIZE = 112, SUITE_ERROR_SIZE = 256 };

struct suite;
struct recipe;

/* The groups of screens; each chooses one for a suite, or leaves it to the oracle. */
enum screens {
  SCREENS_NONE,
  SCREENS_INTEGER,
  SCREENS_MIDPOINT,
  SCREENS_LERP,
  SCREENS_FIXED,
  SCREENS_Q,
  SCREENS_COUNT
};

struct rule_wording {
  enum rule rule;
  const char *text;
  const char *clause;
};

/* What the suites of one kind share. */
struct family {
  const char *paper;
  oracle_answer *answer;
  oracle_judge *judge; /* null where every wrong result breaks `value` */
  void (*recipe)(const struct suite *, struct recipe *);
  enum screens screens;
  const struct rule_wording *wordings; /* ends with a null text */
  bool follows_mode;                   /* the rounding mode changes the answer */
};

extern const struct family saturate_family, midpoint_integer_family, midpoint_pointer_family,
    midpoint_float_family, lerp_family, fixed_family, q_family;

struct suite {
  char name[SUITE_NAME_SIZE]; /* in its one canonical spelling */
  const struct family *family;
  struct operation op;
  rule_set required, advisory;
  bool type_is_deduced; /* a deduced fraction: any rep with room will do */
};

enum parse_status { PARSE_OK, PARSE_UNKNOWN, PARSE_REFUSED };

/* Reads a suite name or an alias. Anything but PARSE_OK leaves the cause in `error`. */
enum parse_status suite_parse(const char *name, struct suite *suite, char error[SUITE_ERROR_SIZE]);

/* The P0543 and P0811 suites, in the order that reports use. Fixed-point names are unbounded. */
size_t catalogue_size(void);
const char *catalogue_name(size_t index);
/* A few fixed-point and Q names that show each form of name; ends with null. */
extern const char *const parametric_examples[];
/* Orders suites as the catalogue does, and the others after them by name. */
int suite_name_order(const char *a, const char *b);

/* Whether a name matches a glob, or an alias such as saturating_add.* of one. */
bool suite_matches(const char *glob, const char *name);

/* Whether a glob might match a fixed-point or Q name. It errs toward yes. */
bool glob_may_match_scaled(const char *glob);

/* The bits in all operands together; more than 64 where the domain cannot be enumerated. */
int suite_domain_bits(const struct suite *suite);
/* Whether results of this type satisfy the `type` rule. */
bool suite_accepts_type(const struct suite *suite, struct type type);

/* One case, by the oracle alone. suite_answer is false outside the domain. */
bool suite_answer(const struct suite *suite, const bits x[3], enum mode mode, bits *answer);
rule_set suite_judge(const struct suite *suite, const bits x[3], enum mode mode, bits answer,
                     bits got);
/* The same for a result of another type, which is right if it is the same number. */
rule_set suite_judge_as(const struct suite *suite, const bits x[3], enum mode mode, bits answer,
                        struct type type, bits got);
/* Whether suite_judge_as can compare results of this type with the answers. */
bool suite_can_judge(const struct suite *suite, struct type type);

const char *rule_name(enum rule rule);
/* RULE_COUNT for an unknown name. */
enum rule rule_named(const char *name);
const struct rule_wording *rule_wording(const struct suite *suite, enum rule rule);

extern const char *const mode_names[MODE_COUNT];
extern const char *const rounding_names[ROUND_FAITHFUL + 1];
extern const char *const overflow_names[OVERFLOW_UNDEF + 1];
/* The index of `name` in a list of `count` names, or -1. */
int name_index(const char *name, const char *const *names, int count);

#endif
