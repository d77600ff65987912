/* Strings and lists of them. A returned `char *` is the caller's to free. A *kept* string is
 * nobody's: it lasts as long as the program, which holds one copy of each. */
#ifndef RUNNER_UTIL_TEXT_H
#define RUNNER_UTIL_TEXT_H

#include "oracle/type.h"

#include <stdio.h>

__attribute__((format(printf, 1, 2), returns_nonnull)) char *text_format(const char *format, ...);
/* A string that grows: open it, write to its stream, and close it for the string. It must not be
 * moved while it is open. */
struct text {
  FILE *out;
  char *bytes;
  size_t size;
};
FILE *text_open(struct text *text);
__attribute__((returns_nonnull)) char *text_close(struct text *text);
/* These give kept strings, and null for null. text_keep frees its argument. */
const char *text_kept(const char *text);
const char *text_keep(char *text);
#define KEPT(...) text_keep(text_format(__VA_ARGS__))
static inline const char *or_empty(const char *text) { return text ? text : ""; }
/* A null one is the same as an empty one. */
static inline bool text_equal(const char *a, const char *b) {
  return strcmp(or_empty(a), or_empty(b)) == 0;
}
/* Writes the separator unless the stream is still empty. */
void put_separator(FILE *out, const char *separator);
/* Writes a word that a POSIX shell reads back unchanged, after a space unless it is the first. */
void put_shell_word(FILE *out, const char *word);

/* With `to` for each `from`. */
char *text_replace(const char *text, const char *from, const char *to);
/* Foreign text as valid UTF-8 with no control characters but newline and tab. */
char *text_clean(const char *text);

/* Both lists end with a null. */
bool text_holds_any(const char *text, const char *const *parts);
bool text_starts_any(const char *text, const char *const *prefixes);
bool text_starts(const char *text, const char *prefix);
bool text_ends(const char *text, const char *suffix);

/* "4,294,967,296" */
enum { GROUPED_SIZE = 56 };
const char *text_grouped(u128 count, char text[GROUPED_SIZE]);
/* The same, as text that lasts to the end of the calling block. */
#define GROUPED(count) text_grouped(count, (char[GROUPED_SIZE]){0})
static inline const char *plural(u128 count) { return count == 1 ? "" : "s"; }
/* "45 s", "3.2 min", "12 h", "5.1 days", "290 years" */
enum { DURATION_SIZE = 32 };
const char *text_duration(double seconds, char text[DURATION_SIZE]);

/* A list that owns its strings and ends with a null, as an argv does. */
struct words {
  size_t count;
  char **word;
};
void words_add(struct words *words, const char *word);
/* The same for a string that it then frees. */
void words_take(struct words *words, char *word);
/* Adds an option and its value to a command, unless the value is null. */
void words_add_option(struct words *words, const char *name, const char *value);
void words_add_once(struct words *words, const char *word);
bool words_equal(const struct words *a, const struct words *b);
bool words_hold(const struct words *words, const char *word);
void words_extend(struct words *words, const struct words *more);
/* Splits as a shell would, with quotes and backslashes but no expansion. Null adds nothing. */
void words_split(struct words *words, const char *text);
char *words_join(const struct words *words);
/* The words as they are, with a separator between each two; kept. */
const char *words_listed(const struct words *words, const char *separator);
/* "FIRST, SECOND and 3 more", with at most so many of them; kept. */
const char *words_abridged(const struct words *words, size_t most);
void words_free(struct words *words);

/* Levenshtein's distance, blind to case. */
size_t edit_distance(const char *a, const char *b);

/* Tracks the candidate nearest to a mistyped word. */
struct suggestion {
  const char *typed, *best;
  size_t distance;
};
void suggestion_consider(struct suggestion *suggestion, const char *candidate);
/* "; did you mean 'X'?", or "" if nothing came near. */
const char *suggestion_text(const struct suggestion *suggestion);

#endif
