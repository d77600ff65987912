/* The tokens that a compiler makes of the user's files; users_text.h says which those are. */
#ifndef RUNNER_BUILD_TOKENS_H
#define RUNNER_BUILD_TOKENS_H

#include "runner/build/project.h"

struct tokens {
  char *text; /* with a space only between two words; null if the compiler would not give them */
  size_t lines;
  struct token_line {
    size_t offset; /* in the text */
    const char *file;
    unsigned long number;
  } * line;
  const char *pragma; /* the first that may change what the code means; or null */
  char *chosen_text;  /* as `with_includes` in users_text.h; or null */
};

struct reading {
  struct words command; /* a compiler and its flags */
  const char *path;     /* null for one that is passed over */
  enum language language;
};
/* One for each reading; the caller frees each, and the array. */
struct tokens *tokens_read(const struct reading *readings, size_t count, int jobs);
void tokens_free(struct tokens *tokens);

/* "add.c:12", where they first differ; or null. Both must have been read. */
const char *tokens_first_difference(const struct tokens *a, const struct tokens *b);

/* unportable.c: says what in the text compilers take differently, or is null. */
const char *tokens_unportable(const struct tokens *tokens);

#endif
