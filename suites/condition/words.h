/* What the words of a condition stand for. */
#ifndef SUITES_CONDITION_WORDS_H
#define SUITES_CONDITION_WORDS_H

#include "suites/condition/number.h"

/* What the text of a condition does not settle. */
struct dialect {
  struct type long_double; /* of no kind if numcert does not have the target's format */
  bool fabs_keeps_type;
};

/* A literal, or the name of a limit. */
bool word_number(const char *token, const struct dialect *dialect, struct number *number);
/* Null if it names none. */
number_function *word_function(const char *token, const struct dialect *dialect);

#endif
