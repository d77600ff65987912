/* All that numcert knows of one operation. The runner asks here, and names no operation itself.
 *
 * Each file NAME.c in operations/ defines NAME_operations, a list of descriptors that ends with an
 * empty one. The build finds those files, so nothing else has to list them. */
#ifndef SUITES_DESCRIPTOR_H
#define SUITES_DESCRIPTOR_H

#include "oracle/oracle.h"

enum { SUITE_NAME_SIZE = 112, SUITE_ERROR_SIZE = 320 };

struct name;
struct recipe;
struct segment;
struct rule_formulas;
struct suite;
struct term;

/* PARSE_UNKNOWN from a parser passes the name on to the next descriptor of the same name. */
enum parse_status { PARSE_OK, PARSE_UNKNOWN, PARSE_REFUSED };
/* Reads the rest of a suite's name. It sets the operands' types and the result type that follows
 * from them, and the rules if they are other than `value` alone. name.h has the tools. */
typedef enum parse_status name_parser(struct name *name, struct suite *suite);

/* States the rules as formulas in the operands and the result; see rule_formulas.h. It returns
 * false for types that it has no formulas for. */
typedef bool operation_specifier(const struct operation *, const struct term *const x[3],
                                 const struct term *got, struct rule_formulas *);
/* Whether a case and another with its own last operand break `monotonic`, as a formula. */
typedef const struct term *order_specifier(const struct operation *, const struct term *const x[3],
                                           const struct term *got, const struct term *other_last,
                                           const struct term *other_got);

/* Writes the operation as a specification. It returns false if there is none. */
enum { RESTATEMENT_SIZE = 512 };
typedef bool operation_restater(const struct operation *, char text[RESTATEMENT_SIZE]);

struct rule_wording {
  enum rule rule;
  const char *text;
  const char *clause;
  bool allows_error; /* results near the answer keep the rule too */
};

/* For an operation whose results are measured against the correctly rounded one. */
struct approximation {
  bool (*is_measured)(struct type, const bits x[3]);
  /* What `eval` says of an answer, and of a case that no rule binds. */
  const char *about_answer, *about_free_case;
};

/* For an operation whose names state a profile. */
enum { MOST_PROFILES = 32, PROFILE_TEXT_SIZE = 96 };
struct profiles {
  /* The suites that a function which fails this one may have been meant for, likeliest first. */
  int (*others)(const struct suite *, char names[MOST_PROFILES][SUITE_NAME_SIZE]);
  /* "rounds as floor and overflows as sat" */
  void (*describe)(const struct suite *, char text[PROFILE_TEXT_SIZE]);
};

/* The groups of screens; each chooses one for a suite, or leaves it to the oracle. */
enum screens {
  SCREENS_NONE,
  SCREENS_INTEGER,
  SCREENS_MIDPOINT,
  SCREENS_LERP,
  SCREENS_FIXED,
  SCREENS_Q,
  SCREENS_SPECIFIED,
  SCREENS_COUNT
};

/* Writes the values of operand `k` that the compact vectors cross, and returns their number. */
enum { MOST_CORNERS = 16 };
typedef size_t corner_chooser(const struct operation *, int k, bits values[MOST_CORNERS]);

/* The first two are "" where there is no such thing. */
struct spelling {
  const char *symbol;   /* the operator of C and C++ that stands for it: "+", "<<=" */
  const char *standard; /* its function in the C++ library: "std::lerp" */
  const char *feature;  /* the macro that says the library has that function */
  const char *support;  /* optional: C++ definitions that `standard` needs */
};

struct descriptor {
  /* Its names. A list of suites is patterns for the rest of their names, as in "{i,u}{8,16} ptr".
   * Those after a word such as "3:" are listed from that version of the cases on. */
  const char *name;  /* how its suites' names start: "add_sat", "fixed.mul" */
  const char *alias; /* optional */
  const char *kind;  /* for a name of two words, what the first stands for: "fixed-point" */
  const char *paper;
  int place; /* reports put lower ones first */
  name_parser *parse;
  const char *operand_names[3];
  const char *catalogue; /* its suites, if they are few enough to list */
  /* Otherwise: the ones that `list` shows, and the further ones that `vectors` and `digest` take.
   */
  const char *examples, *in_vectors, *in_digests;

  /* What is right. */
  enum opcode opcode; /* optional: for oracles, recipes and screens that serve several operations */
  oracle_answer *answer;
  oracle_judge *judge;                 /* null where every wrong result breaks `value` */
  const struct rule_wording *wordings; /* ends with a null text */
  bool follows_mode;                   /* the rounding mode changes the answer */
  bool prescribes_type; /* its paper works the result type out, as a rule of its own */
  bool converts;        /* its name gives the result's type, and then the operand's */
  bool takes_pointers;  /* it gets pointers to two elements; the operands are their indexes and size
                         */
  /* Optional: whether two cases that differ in the last operand alone break `monotonic`. */
  bool (*out_of_order)(struct type, const bits x1[3], bits r1, const bits x2[3], bits r2);
  /* Optional: whether only advisory rules bind a case, so that even a crash on it is advisory. */
  bool (*is_advisory_case)(const struct operation *, const bits x[3]);
  /* Optional: in words, the inputs that are outside a suite's domain; null if there are none. */
  const char *(*left_out)(const struct operation *);
  const struct approximation *approximation; /* optional */
  const struct profiles *profiles;           /* optional */
  order_specifier *specify_order;            /* optional */
  operation_restater *restate;               /* optional; without it, no flag is judged */
  operation_specifier *specify; /* optional; without it, no suite of the operation is proved */

  /* Its cases. The recipe also gives each family's share of the compact vectors. */
  void (*recipe)(const struct suite *, struct recipe *);
  corner_chooser *corners;
  /* Optional: a family that only the compact vectors have. A `count` of 0 asks for its usual share.
   */
  struct segment (*compact_family)(const struct operation *, uint64_t seed, uint64_t count);
  enum screens screens; /* optional */
  bool has_slow_screen; /* so a sweep is cut into smaller units */

  struct spelling spelling;
};

/* Every descriptor, in order of place; the list ends with a null. */
const struct descriptor *const *descriptors(void);
/* The first one that a suite's name starts with, or null. The rest of the name is not read. */
const struct descriptor *descriptor_of(const char *suite);
/* Whether a text starts with some whole words of a name. */
bool starts_with_words(const char *text, const char *words);

#endif
