/* The tokens of a piece of C or C++, as far as numcert needs to tell them apart. */
#ifndef RUNNER_BUILD_C_TEXT_H
#define RUNNER_BUILD_C_TEXT_H

#include <stdbool.h>
#include <stddef.h>

bool is_name_character(char c);
/* Where the token or the comment at `at` ends. Of the operators, only ++, -- and && have two
 * characters. */
const char *token_end(const char *at);
/* The next name in a text that is no member, from `at` on; or null. */
const char *next_name(const char *text, const char *at, size_t *length);

#endif
