/* The grammar of C's expressions, as far as conditions and specifications need it. It gives no word
 * a meaning. */
#ifndef SUITES_LANGUAGE_SYNTAX_H
#define SUITES_LANGUAGE_SYNTAX_H

#include "suites/descriptor.h"
#include "suites/language/tokens.h"

#include <setjmp.h>

/* The caller sets the first three members, and calls setjmp on `refusal`. */
struct parser {
  const char *text;
  const char *words_wanted; /* what an error says may stand as an operand */
  int deepest;              /* how far parentheses and the like may nest */

  jmp_buf refusal;
  char error[SUITE_ERROR_SIZE];
  int error_column;

  char token[TOKEN_SIZE]; /* the next one; empty at the end */
  int column, taken_end;  /* where that starts, and where the one before it ends */
  int depth;
  struct tree tree;
};

__attribute__((format(printf, 3, 4))) _Noreturn void parser_refuse(struct parser *, int column,
                                                                   const char *format, ...);
/* Of the next token. */
_Noreturn void parser_refuse_token(struct parser *, const char *wanted);
/* Of a word or a call that the reader has no meaning for. */
_Noreturn void parser_refuse_word(struct parser *, const struct node *node);

/* Moves to the next token; a new parser needs that first. */
void parser_advance(struct parser *);
bool parser_take(struct parser *, const char *token);
void parser_require(struct parser *, const char *token);
/* Reads the rest of the text into the tree. */
void parser_read_expression(struct parser *);
void tree_free(struct tree *tree);

/* The operand that a word names, or -1. A specification's own names go first, and a, b and t serve
 * too unless it gives one of those to another operand. */
int operand_named(const struct specification *specification, const char *word, size_t length);

#endif
