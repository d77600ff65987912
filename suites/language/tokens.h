/* The words and the operators of an expression. */
#ifndef SUITES_LANGUAGE_TOKENS_H
#define SUITES_LANGUAGE_TOKENS_H

#include "oracle/tree.h"

enum { TOKEN_SIZE = 140 };

/* Of the token that a text starts with; 0 at its end. */
size_t token_length(const char *text);
bool token_is_word(const char *token);
bool token_is_literal(const char *token);
/* The caller frees it. */
char *with_single_spaces(const char *text);

struct infix {
  const char *token;
  int precedence; /* the higher binds more tightly */
  enum node_kind kind;
  enum opcode opcode;
};
/* Null if it is no binary operator. */
const struct infix *token_infix(const char *token);

/* Whether it is a word of a C type's name; and the type that such words name, joined by spaces. */
bool token_is_of_type(const char *token);
bool token_type(const char *words, struct type *type);
/* A name such as INT16_MIN. */
bool token_limit(const char *token, struct type *type, bits *value);

#endif
