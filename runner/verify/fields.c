#include "runner/verify/fields.h"

static bool is_blank(char c) { return c == ' ' || c == '\t'; }

/* A comma separates fields, unless blanks do that and no comma is beside one: 0,5 1,5 1. */
char delimiter_of(const char *line) {
  bool quoted = false, comma = false, tab = false, gap = false, comma_by_blank = false;
  for (const char *c = line; *c; c++) {
    quoted ^= *c == '"';
    if (quoted) continue;
    if (*c == '#' && c > line && is_blank(c[-1])) break;
    if (*c == ';') return ';';
    comma |= *c == ',';
    tab |= *c == '\t';
    comma_by_blank |=
        *c == ',' && (!c[1] || strchr(" \t,\"", c[1]) || c == line || is_blank(c[-1]));
    gap |= c > line && is_blank(*c) && !is_blank(c[-1]) && !strchr("#", c[strspn(c, " \t")]);
  }
  return comma && (comma_by_blank || !gap) ? ',' : tab ? '\t' : ' ';
}

static bool separates(char c, char delimiter) {
  return delimiter == ' ' ? is_blank(c) : c == delimiter;
}

static char *skip_padding(char *at, char delimiter) {
  while (is_blank(*at) && (delimiter != '\t' || *at != '\t')) at++;
  return at;
}

/* Moves a quoted field's text to its start. Returns what follows the closing quote. */
static char *unquote(struct reader *r, char *at, char **end) {
  char quote = *at;
  for (*end = at++; *at != quote || at[1] == quote; at++) {
    if (!*at) refuse(r, "a quote is not closed on this line");
    at += *at == quote;
    *(*end)++ = *at;
  }
  return at + 1;
}

struct fields fields_split(struct reader *r, char *line, char delimiter, int columns) {
  struct fields fields = {0};
  bool more = true;
  for (int column = 0; more; column++) {
    char *start = skip_padding(line, delimiter), *at = start, *end;
    bool may_end = column + 1 >= columns;
    if (*at == '"' || (*at == '\'' && strchr(at + 1, '\''))) {
      at = unquote(r, at, &end);
      if (delimiter != ' ') at = skip_padding(at, delimiter);
      if (*at && *at != '#' && !separates(*at, delimiter))
        refuse(r, "there is text after a closing quote");
    } else {
      while (*at && !separates(*at, delimiter) &&
             !(may_end && *at == '#' && at > line && is_blank(at[-1])))
        at++;
      end = may_end &&delimiter == ' ' &&*start == '#' ? at = start : at;
    }
    more = separates(*at, delimiter);
    line = at + more;
    while (start < end && is_blank(*start)) start++;
    while (start < end && is_blank(end[-1])) end--;
    *end = 0;
    if (column < MOST_COLUMNS) fields.field[column] = start;
    if (*start && column >= MOST_COLUMNS) refuse(r, "a row has at most %d columns", MOST_COLUMNS);
    if (*start) fields.count = column + 1;
  }
  return fields;
}
