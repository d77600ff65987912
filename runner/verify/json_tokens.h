/* JSON, one token at a time, through YAJL. Jansson would hold a whole file in memory, and round
 * wide numbers. Each function refuses the file unless the token that it asks for comes next. */
#ifndef RUNNER_VERIFY_JSON_TOKENS_H
#define RUNNER_VERIFY_JSON_TOKENS_H

#include "runner/verify/reader.h"

enum token { TOKEN_END, TOKEN_OBJECT, TOKEN_LIST, TOKEN_CLOSE, TOKEN_NAME, TOKEN_SCALAR };

void tokens_start(void);
/* Frees the parsers, whether the file was read or refused. */
void tokens_end(void);

/* The next token, which is not taken. */
enum token token_peek(struct reader *r);
/* Takes the start of an object or a list at that depth. */
void token_open(struct reader *r, enum token kind, int depth);
/* Within one of those: whether another item comes. If not, its end is taken. */
bool token_item(struct reader *r);
/* A member's name, which is left in r->text. */
void token_name(struct reader *r);
/* A string's content, or a number or a word as it is written. */
void token_scalar(struct reader *r, char text[LONGEST_LINE + 1]);
void token_skip_value(struct reader *r, int depth);

/* Where a member's value is next and is a list: marks the place, and later comes back to it. The
 * tokens between may go as far as the end of the member's object. */
void tokens_mark(struct reader *r);
void tokens_return(struct reader *r);

#endif
