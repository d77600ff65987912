/* What an expression means as a condition: what it would in C. */
#ifndef SUITES_CONDITION_EXPRESSION_H
#define SUITES_CONDITION_EXPRESSION_H

#include "formula/term.h"
#include "suites/condition/words.h"
#include "suites/descriptor.h"

/* The formula for "it has a value, and that is not zero". Null, with the cause, if the text is no
 * expression in these operands. */
term expression_parse(const char *text, const struct operation *op, const term operand[3],
                      const struct dialect *dialect, char error[SUITE_ERROR_SIZE]);

#endif
