/* The words of a condition, and what each stands for. */
#ifndef SUITES_CONDITION_TOKENS_H
#define SUITES_CONDITION_TOKENS_H

#include "suites/condition/number.h"

enum { TOKEN_SIZE = 140 };

/* Returns the rest of the text, or null for a token that is too long. At the end it gives "". */
const char *token_read(const char *text, char token[TOKEN_SIZE]);

/* What the text of a condition does not settle. */
struct dialect {
  struct type long_double; /* of no kind if numcert does not have the target's format */
  bool fabs_keeps_type;
};

/* A literal, or the name of a limit. */
bool token_number(const char *token, const struct dialect *dialect, struct number *number);
/* Null if it names none. */
number_function *token_function(const char *token, const struct dialect *dialect);
/* Whether it is a word of a type's name; and the type that such words name, joined by spaces. */
bool token_is_of_type(const char *token);
bool token_type(const char *words, struct type *type);

struct infix {
  const char *token;
  number_operator *apply;
  int precedence; /* the higher binds more tightly */
  enum opcode opcode;
};
/* Null if it is no binary operator. */
const struct infix *token_infix(const char *token);

#endif
