/* Built cases for roots and quotients that are worked out a word at a time. */
#ifndef SUITES_GENERATE_WORDS_H
#define SUITES_GENERATE_WORDS_H

#include "suites/generate/segment.h"

/* Adds the family `words`, if the operation is such a one and the recipe's version has it. */
void recipe_words(struct recipe *recipe, const struct operation *op, struct family_size size);

#endif
