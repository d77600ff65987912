/* What the families' name parsers share. */
#ifndef SUITES_NAME_H
#define SUITES_NAME_H

#include "suites/suite.h"

enum { NAME_PARTS = 6 };

/* A name split at its dots. A parser rewrites each part in its canonical spelling. */
struct name {
  int count;
  char part[NAME_PARTS][TYPE_NAME_SIZE];
  char *error;
};

typedef enum parse_status name_parser(struct name *name, struct suite *suite);
name_parser saturate_parse, midpoint_parse, lerp_parse, fixed_parse, q_parse;
/* Whether `fits` holds for the name of some operation of that kind, such as "mul_assign". */
typedef bool word_test(const char *word, const void *context);
bool fixed_has_operation(word_test *fits, const void *context);
bool q_has_operation(word_test *fits, const void *context);
/* The same for a list, which may have gaps. */
bool name_list_has(const char *const *names, size_t count, word_test *fits, const void *context);

__attribute__((format(printf, 2, 3))) enum parse_status name_refuse(struct name *name,
                                                                    const char *format, ...);
/* Reads one part as a number type. */
bool name_type(struct name *name, int part, struct type *type);
/* The same, within the limits of fixed-point suites; only a result's rep may have 128 bits. */
bool name_fixed_operand(struct name *name, int part, bool is_result, struct type *type);

/* Gives a suite `arity` operands and a result, all of one type. */
void suite_of_one_type(struct suite *suite, enum opcode opcode, int arity, struct type type);

#endif
