/* JSON, one piece at a time. Jansson would hold a whole file in memory, and round wide numbers. */
#ifndef RUNNER_VERIFY_JSON_TOKENS_H
#define RUNNER_VERIFY_JSON_TOKENS_H

#include "runner/verify/reader.h"

/* The next character that is not white space, or EOF; it is not taken. */
int token_peek(struct reader *r);
void token_expect(struct reader *r, char c);
/* Within a list whose opening bracket was taken: whether another item comes. */
bool token_item(struct reader *r, char close, bool first);
/* A member's name and its colon; the name is left in r->text. */
void token_name(struct reader *r);
/* A string's content, or a number or a word as it is written. */
void token_scalar(struct reader *r, char text[LONGEST_LINE + 1]);
/* Takes an opening bracket at that depth. */
void token_open(struct reader *r, char open, int depth);
void token_skip_value(struct reader *r, int depth);

#endif
