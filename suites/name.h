/* What the operations' name parsers share. */
#ifndef SUITES_NAME_H
#define SUITES_NAME_H

#include "suites/suite.h"

enum { NAME_PARTS = 8 };

/* A name split at its dots. A parser rewrites each part in its canonical spelling. */
struct name {
  int count;
  char part[NAME_PARTS][TYPE_NAME_SIZE];
  char *error;
};

/* For a descriptor's lists of suites. */
#define INTEGER_TYPES "{i8,u8,i16,u16,i32,u32,i64,u64,i128,u128}"
#define FLOAT_TYPES "{f16,bf16,f32,f64,f80,f128}"

/* Leaves the cause, and returns PARSE_REFUSED. */
__attribute__((format(printf, 2, 3))) enum parse_status name_refuse(struct name *name,
                                                                    const char *format, ...);
/* Each of these reads one part, or leaves the cause: any number type, and a plain integer. */
bool name_type(struct name *name, int part, struct type *type);
bool name_integer_type(struct name *name, int part, struct type *type);
/* Any number type within the limits that fixed-point suites set to exponents and radixes. */
bool name_scaled_type(struct name *name, int part, struct type *type);

/* Gives a suite `arity` operands and a result, all of one type. */
void suite_of_one_type(struct suite *suite, int arity, struct type type);
/* The whole grammar OPERATION.TYPE, for an operation on integers of one type. */
enum parse_status parse_on_integers(struct name *name, struct suite *suite, int arity);

#endif
