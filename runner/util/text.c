#include "runner/util/text.h"

#include "oracle/value.h"
#include "runner/util/fail.h"

#include <ctype.h>
#include <search.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

char *text_format(const char *format, ...) {
  char *text;
  va_list arguments;
  va_start(arguments, format);
  int length = vasprintf(&text, format, arguments);
  va_end(arguments);
  if (length < 0) die(EXIT_USAGE, "out of memory");
  return text;
}

static int text_order(const void *a, const void *b) { return strcmp(a, b); }

const char *text_keep(char *text) {
  static void *tree;
  if (!text) return NULL;
  char **kept = tsearch(text, &tree, text_order);
  if (!kept) die(EXIT_USAGE, "out of memory");
  if (*kept != text) free(text);
  return *kept;
}

const char *text_kept(const char *text) { return text ? KEPT("%s", text) : NULL; }

/* The length of the printable character at s, or 0. */
static size_t character_length(const unsigned char *s) {
  if (*s < 0x80) return (*s >= ' ' && *s != 0x7f) || *s == '\n' || *s == '\t';
  size_t length = *s >= 0xf8 ? 0 : *s >= 0xf0 ? 4 : *s >= 0xe0 ? 3 : *s >= 0xc0 ? 2 : 0;
  uint32_t code = *s & (0xffu >> (length + 1));
  for (size_t i = 1; i < length; i++) {
    if (s[i] >> 6 != 2) return 0;
    code = code << 6 | (s[i] & 0x3fu);
  }
  static const uint32_t least[] = {0, 0, 0xa0, 0x800, 0x10000};
  bool banned =
      (code >= 0xd800 && code < 0xe000) || code == 0xfffe || code == 0xffff || code > 0x10ffff;
  return code < least[length] || banned ? 0 : length;
}

char *text_clean(const char *text) {
  char *clean = text_format("%s", text);
  for (char *c = clean; *c;) {
    size_t length = character_length((unsigned char *)c);
    if (!length) *c = '?';
    c += length ? length : 1;
  }
  return clean;
}

FILE *text_open(struct text *text) {
  text->out = open_memstream(&text->bytes, &text->size);
  if (!text->out) die(EXIT_USAGE, "out of memory");
  return text->out;
}

char *text_close(struct text *text) {
  if (ferror(text->out) || fclose(text->out) != 0) die(EXIT_USAGE, "out of memory");
  return text->bytes;
}

void put_separator(FILE *out, const char *separator) {
  if (ftello(out) > 0) fputs(separator, out);
}

/* A report has no way to hold a line break or a stray byte inside a command, but printf has. */
static void put_through_printf(FILE *out, const char *word) {
  fputs("\"$(printf %b '", out);
  for (const unsigned char *c = (const unsigned char *)word; *c; c++)
    if (*c < ' ' || *c > '~' || strchr("'\\", *c))
      fprintf(out, "\\0%03o", *c);
    else
      fputc(*c, out);
  fputs("')\"", out);
}

static bool is_printable(const char *word) {
  char *clean = text_clean(word);
  bool printable = strcmp(clean, word) == 0 && !strpbrk(word, "\t\r\n");
  free(clean);
  return printable;
}

void put_shell_word(FILE *out, const char *word) {
  bool is_plain = *word;
  for (const char *c = word; *c; c++)
    is_plain &= isalnum((unsigned char)*c) || strchr("+-_./=:,@", *c);
  put_separator(out, " ");
  if (is_plain) {
    fputs(word, out);
    return;
  }
  if (!is_printable(word)) {
    put_through_printf(out, word);
    return;
  }
  fputc('\'', out);
  for (const char *quote; (quote = strchr(word, '\'')); word = quote + 1)
    fprintf(out, "%.*s'\\''", (int)(quote - word), word);
  fprintf(out, "%s'", word);
}

char *text_replace(const char *text, const char *from, const char *to) {
  struct text replaced;
  FILE *out = text_open(&replaced);
  for (const char *at; (at = strstr(text, from)); text = at + strlen(from))
    fprintf(out, "%.*s%s", (int)(at - text), text, to);
  fputs(text, out);
  return text_close(&replaced);
}

bool text_holds_any(const char *text, const char *const *parts) {
  for (; *parts; parts++)
    if (strstr(text, *parts)) return true;
  return false;
}

bool text_starts_any(const char *text, const char *const *prefixes) {
  for (; *prefixes; prefixes++)
    if (text_starts(text, *prefixes)) return true;
  return false;
}

bool text_starts(const char *text, const char *prefix) {
  return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool text_ends(const char *text, const char *suffix) {
  size_t length = strlen(text), tail = strlen(suffix);
  return length >= tail && strcmp(text + length - tail, suffix) == 0;
}

const char *text_grouped(u128 count, char text[GROUPED_SIZE]) {
  char digits[VALUE_TEXT_SIZE], *out = text;
  size_t length = strlen(count_text(count, digits));
  for (size_t i = 0; i < length; i++) {
    if (i && (length - i) % 3 == 0) *out++ = ',';
    *out++ = digits[i];
  }
  *out = 0;
  return text;
}

const char *text_duration(double seconds, char text[DURATION_SIZE]) {
  static const struct {
    double from, length;
    const char *name;
  } units[] = {{0, 1, "s"},
               {120, 60, "min"},
               {7200, 3600, "h"},
               {259200, 86400, "days"},
               {6.3e7, 31557600, "years"}};
  size_t i = sizeof units / sizeof *units - 1;
  while (i && seconds < units[i].from) i--;
  double amount = seconds / units[i].length;
  snprintf(text, DURATION_SIZE, "%.*f %s", amount < 10, amount, units[i].name);
  return text;
}

void words_add(struct words *words, const char *word) {
  words->word = reallocate(words->word, words->count + 2, sizeof *words->word);
  words->word[words->count++] = text_format("%s", word);
  words->word[words->count] = NULL;
}

void words_take(struct words *words, char *word) {
  words_add(words, word);
  free(word);
}

void words_add_option(struct words *words, const char *name, const char *value) {
  if (!value) return;
  words_add(words, name);
  words_add(words, value);
}

void words_add_once(struct words *words, const char *word) {
  if (!words_hold(words, word)) words_add(words, word);
}

bool words_equal(const struct words *a, const struct words *b) {
  for (size_t i = 0; i < a->count && i < b->count; i++)
    if (strcmp(a->word[i], b->word[i]) != 0) return false;
  return a->count == b->count;
}

bool words_hold(const struct words *words, const char *word) {
  for (size_t i = 0; i < words->count; i++)
    if (strcmp(words->word[i], word) == 0) return true;
  return false;
}

void words_extend(struct words *words, const struct words *more) {
  for (size_t i = 0; i < more->count; i++) words_add(words, more->word[i]);
}

void words_split(struct words *words, const char *text) {
  if (!text) return;
  char *word = allocate(strlen(text) + 1, 1);
  for (const char *c = text; *(c += strspn(c, " \t\n"));) {
    char quote = 0, *out = word;
    for (; *c && (quote || !strchr(" \t\n", *c)); c++) {
      if (*c == '\\' && c[1] && (!quote || (quote == '"' && strchr("\"\\$`", c[1]))))
        *out++ = *++c;
      else if (quote ? *c == quote : *c == '"' || *c == '\'')
        quote = quote ? 0 : *c;
      else
        *out++ = *c;
    }
    if (quote) die(EXIT_USAGE, "a quote is not closed in: %s", text);
    *out = 0;
    words_add(words, word);
  }
  free(word);
}

char *words_join(const struct words *words) {
  struct text text;
  FILE *out = text_open(&text);
  for (size_t i = 0; i < words->count; i++) put_shell_word(out, words->word[i]);
  return text_close(&text);
}

const char *words_listed(const struct words *words, const char *separator) {
  struct text text;
  FILE *out = text_open(&text);
  for (size_t i = 0; i < words->count; i++)
    fprintf(out, "%s%s", i ? separator : "", words->word[i]);
  return text_keep(text_close(&text));
}

const char *words_abridged(const struct words *words, size_t most) {
  if (words->count <= most) return words_listed(words, ", ");
  return KEPT("%s and %s more", words_listed(&(struct words){most, words->word}, ", "),
              GROUPED(words->count - most));
}

void words_free(struct words *words) {
  for (size_t i = 0; i < words->count; i++) free(words->word[i]);
  free(words->word);
  *words = (struct words){0};
}

enum { LONGEST_COMPARED = 127 };

size_t edit_distance(const char *a, const char *b) {
  size_t row[LONGEST_COMPARED + 1], length = strnlen(b, LONGEST_COMPARED);
  for (size_t j = 0; j <= length; j++) row[j] = j;
  for (size_t i = 0; a[i] && i < LONGEST_COMPARED; i++) {
    size_t diagonal = row[0]++;
    for (size_t j = 1; j <= length; j++) {
      size_t best = diagonal + (tolower((unsigned char)a[i]) != tolower((unsigned char)b[j - 1]));
      diagonal = row[j];
      if (row[j] + 1 < best) best = row[j] + 1;
      row[j] = row[j - 1] + 1 < best ? row[j - 1] + 1 : best;
    }
  }
  return row[length];
}

void suggestion_consider(struct suggestion *s, const char *candidate) {
  size_t distance = edit_distance(s->typed, candidate), length = strlen(s->typed);
  if (length >= 3 && distance > 3 && text_starts(candidate, s->typed)) distance = 2 + length / 4;
  if (distance > 2 + length / 4 || (s->best && distance >= s->distance)) return;
  s->best = candidate;
  s->distance = distance;
}

const char *suggestion_text(const struct suggestion *s) {
  return s->best ? KEPT("; did you mean '%s'?", s->best) : "";
}
