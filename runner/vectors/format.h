/* The formats that vectors are written in. A format keeps no state, so that any process can write
 * any stretch of a file. */
#ifndef RUNNER_VECTORS_FORMAT_H
#define RUNNER_VECTORS_FORMAT_H

#include "runner/vectors/seal.h"
#include "runner/vectors/version.h"
#include "suites/accept.h"
#include "suites/compact.h"

#include <stdio.h>

struct format;

/* One file. */
struct vector_file {
  const struct format *format;
  struct case_settings cases;
  bool strict;
  int jobs;
  size_t count;
  const struct suite *suite;
  /* vector_file_write sets these. */
  int widest;       /* bits in the widest operand or result */
  struct seal seal; /* of the vectors so far */
};

struct vector {
  const struct suite *suite;
  const char *reason;
  u128 number; /* its place among the suite's inputs, those outside the domain included */
  bits x[3], answer;
  struct accept accept;
};

/* Any function but `begin` and `vector` may be null. */
struct format {
  const char *name, *extension;
  const char *comment;   /* starts a line that gives the reason for the next vectors; may be null */
  const char *separator; /* between two vectors of a suite */
  void (*begin)(FILE *, const struct vector_file *);
  void (*begin_suite)(FILE *, const struct vector_file *, const struct suite *);
  void (*vector)(FILE *, const struct vector_file *, const struct vector *);
  void (*end_suite)(FILE *, const struct vector_file *, const struct suite *);
  void (*end)(FILE *, const struct vector_file *);
  bool needs_ranges; /* a case whose right results are no one range takes a vector for each */
};

extern const struct format text_vectors, csv_vectors, json_vectors, c_vectors, cxx_vectors,
    hex_vectors;

/* Older files have no seal, and leave out a case that would take two vectors. */
static inline bool vector_file_is_older(const struct vector_file *file) {
  return file->cases.version < 4;
}
const char *vector_file_level(const struct vector_file *file);
/* "numcert-vectors 1: level compact, seed 1, cases version 1" */
void put_heading(FILE *out, const struct vector_file *file);
/* The closing comment, unless the file is an older one. */
void put_closing(FILE *out, const struct vector_file *file);
/* SUITE/NUMBER */
void put_id(FILE *out, const struct vector *vector);
/* NUMCERT_ and the suite's name, with '_' for a dot or a hyphen and 'm' for a minus sign. */
enum { MACRO_SIZE = SUITE_NAME_SIZE + 8 };
const char *suite_macro(const struct suite *suite, char macro[MACRO_SIZE]);

/* Bits in the pattern that hardware uses. */
static inline int pattern_bits(struct type type) {
  return type_is_f80(type) ? 80 : type_carrier(type).width;
}
/* The C and hex formats' word for what an `accept` holds. */
static inline unsigned accept_flags(struct accept a) { return a.numbers + 2u * a.nan; }

#endif
