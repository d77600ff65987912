/* Text and CSV are one grammar: comments, titles before the first row, suite lines, headers, rows.
 */
#include "runner/verify/read_lines.h"
#include "runner/util/text.h"
#include "runner/vectors/version.h"
#include "runner/verify/fields.h"
#include "runner/verify/line_kinds.h"
#include "runner/verify/read_value.h"
#include "suites/specification/suite.h"

#include <ctype.h>
#include <strings.h>

struct lines {
  struct reader *r;
  struct suite suite; /* of the last suite line; its name is empty before the first */
  struct type stated;
  struct header header;
  uint64_t awaiting; /* the suite line that no row has followed yet, or 0 */
  bool open;         /* the opening comment was seen, and not yet the closing one */
  struct seal start; /* what the reader had seen by then, or by the first header with a seal */
  bool has_seal_column;
  struct seal seals; /* those in that column */
};

#define PADDING " \t,;\"'"

/* Where a line has got to, as far as a line break cares. */
enum place { FIELD_START, IN_FIELD, IN_QUOTES, AFTER_QUOTE, IN_COMMENT };

static enum place place_after(enum place place, int c, int next) {
  if (place == IN_COMMENT) return IN_COMMENT;
  if (place == IN_QUOTES) return c == '"' ? AFTER_QUOTE : IN_QUOTES;
  if (place != IN_FIELD && c == '"') return IN_QUOTES;
  if (place != IN_FIELD && (c == '#' || (c == '/' && next == '/'))) return IN_COMMENT;
  return strchr(" \t,;", c) ? FIELD_START : IN_FIELD;
}

/* Returns whether the line has a line end. One inside a quoted field reads as a space. */
static bool read_line(struct reader *r) {
  size_t length = 0;
  enum place place = FIELD_START;
  int c;
  r->line = r->input.line;
  while ((c = ascii_take(&r->input)) != EOF && (c != '\n' || place == IN_QUOTES)) {
    if (c == 0) refuse(r, "this is not text in UTF-8 or UTF-16; save a workbook as CSV");
    if (length == LONGEST_LINE) break;
    r->text[length++] = (char)(c == '\n' ? ' ' : c);
    place = place_after(place, c, r->input.next);
  }
  if (place == IN_QUOTES) refuse(r, "a quote is not closed");
  if (c != '\n' && c != EOF) refuse(r, "a line has at most %d characters", LONGEST_LINE);
  r->text[length] = 0;
  return c == '\n';
}

/* A suite that is named and has no row would otherwise vanish into a pass. */
static void require_rows(const struct lines *l) {
  if (!l->awaiting) return;
  l->r->line = l->awaiting;
  refuse(l->r, "no row follows this suite line, so %s cannot be judged; the file may be cut off",
         l->suite.name);
}

static void require_seals(const struct lines *l) {
  if (l->has_seal_column) reader_check_seal(l->r, l->start, l->seals, "the column 'seal'");
}

static void skip_line(const struct reader *r, struct skipped *skipped) {
  if (!skipped->count++) skipped->first_line = r->line;
}

static _Noreturn void refuse_cut_off(struct reader *r) {
  refuse(r, "the vectors are cut off: '# " VECTORS_END "' is missing (if they are meant as an "
            "excerpt, remove the line '# " VECTORS_NAME " ...')");
}

/* A spreadsheet may have put each word of a comment in a cell of its own. */
static void make_plain(char *comment) {
  char *end = comment;
  for (const char *c = comment; *c; c++)
    if (!strchr(PADDING, *c))
      *end++ = (char)tolower((unsigned char)*c);
    else if (end > comment && end[-1] != ' ')
      *end++ = ' ';
  *end = 0;
}

static void read_comment(struct lines *l, char *text) {
  make_plain(text);
  if (text_starts(text, VECTORS_END)) {
    const char *seal = text + strlen(VECTORS_END);
    if (l->open && *seal == ':')
      reader_check_seal(l->r, l->start, reader_seal(l->r, seal + 1), "what follows the colon");
    require_rows(l);
    require_seals(l);
    *l = (struct lines){.r = l->r};
  }
  if (!text_starts(text, VECTORS_NAME " ")) return;
  if (l->open) refuse_cut_off(l->r);
  text += sizeof VECTORS_NAME;
  text[strcspn(text, ":" PADDING)] = 0;
  reader_version(l->r, text);
  l->open = true;
  if (!l->has_seal_column) l->start = l->r->seen;
}

/* "suite NAME [-> TYPE]", in one cell or several. A header may start with the same word. */
static bool read_suite_line(struct lines *l, char *text) {
  if (strncasecmp(text, "suite", 5) != 0 || !strchr(PADDING ":", text[5])) return false;
  char *name = text + 5 + strspn(text + 5, PADDING ":"), *state;
  size_t length = strcspn(name, PADDING);
  if (!memchr(name, '.', length) && name[length + strspn(name + length, PADDING)] &&
      !strstr(name, "->"))
    return false;
  name[strcspn(name, "#")] = 0;
  char *arrow = strstr(name, "->"), *type = NULL;
  if (arrow) *arrow = 0;
  name = strtok_r(name, PADDING, &state);
  bool sound = name && !strtok_r(NULL, PADDING, &state);
  if (arrow)
    sound &= (type = strtok_r(arrow + 2, PADDING, &state)) && !strtok_r(NULL, PADDING, &state);
  if (!sound || !name) refuse(l->r, "a suite line is 'suite NAME' or 'suite NAME -> TYPE'");
  const struct suite *suite = reader_suite(l->r, name);
  if (strcmp(suite->name, l->suite.name) != 0) require_rows(l);
  l->suite = *suite;
  l->stated = type ? reader_type(l->r, type) : (struct type){0};
  l->awaiting = l->r->line;
  return true;
}

static void read_plain_row(struct lines *l, const struct fields *fields) {
  struct reader *r = l->r;
  int first = 0; /* a spreadsheet's table need not start in its first column */
  while (!*fields->field[first]) first++;
  const char *start = fields->field[first];
  bool names_suite = (isalpha((unsigned char)*start) && strchr(start, '.')) ||
                     (specification_named(start) && !looks_like_value(r, start));
  const struct suite *suite = names_suite
                                  ? reader_suite(r, fields->field[first++])
                                  : reader_require_suite(r, *l->suite.name ? &l->suite : NULL);
  int arity = suite->op.arity, count = fields->count - first;
  if (count != arity + 1)
    refuse(r, "this row has %d field%s, but %s needs %d: %d operand%s and the result", count,
           count == 1 ? "" : "s", suite->name, arity + 1, arity, arity == 1 ? "" : "s");
  reader_note_expected(r, false);
  read_row(r, suite, names_suite ? (struct type){0} : l->stated, fields->field + first);
}

static bool read_header(struct lines *l, const struct fields *fields, char delimiter) {
  if (!header_read(l->r, fields, delimiter, &l->header)) return false;
  if (l->header.seal_column >= 0 && !l->has_seal_column) l->start = l->r->seen;
  l->has_seal_column |= l->header.seal_column >= 0;
  return true;
}

static void read_headed_row(struct lines *l, const struct fields *fields) {
  int column = l->header.seal_column;
  header_row(l->r, &l->header, fields, *l->suite.name ? &l->suite : NULL, l->stated);
  if (column >= 0 && column < fields->count && isdigit((unsigned char)*fields->field[column]))
    l->seals = seal_sum(l->seals, reader_seal(l->r, fields->field[column]));
}

/* Returns whether the line was a row. */
static bool read_fields(struct lines *l, char *text) {
  struct reader *r = l->r;
  char delimiter = l->header.line ? l->header.delimiter : delimiter_of(text);
  /* Names of columns may hold blanks, and no decimal commas. */
  const char *start = text + strspn(text, PADDING);
  if (delimiter == ' ' && strchr(text, ',') && !strpbrk(start, "0123456789")) delimiter = ',';
  if (delimiter == ' ' && isalpha((unsigned char)*start) && start[strcspn(start, " ,")] == ',')
    delimiter = ',';
  r->semicolons = delimiter == ';';
  /* "a b c" is a row, if those can be digits. */
  bool all_hex = r->rows->hex && !text[strspn(text, PADDING "0123456789abcdefABCDEF")];
  char *copy = strcpy(r->cell[0], text);
  struct fields fields = fields_split(r, text, delimiter, delimiter == ' ' ? 0 : l->header.count);
  if (!fields.count) return false;
  if (!all_hex && !count_values(r, &fields) && read_header(l, &fields, delimiter)) return false;
  if (delimiter == '\t' && !l->header.line)
    fields = fields_split(r, copy, ' ', 0); /* aligned text */
  if (!fields.count) return false;
  const struct suite *suite = *l->suite.name ? &l->suite : r->rows->usual;
  if (!all_hex && !r->rows->count && !l->header.line && is_title(r, &fields, suite)) {
    skip_line(r, &r->rows->titles);
    return false;
  }
  if (l->header.line)
    read_headed_row(l, &fields);
  else
    read_plain_row(l, &fields);
  return true;
}

/* Prose may start with the same word, but has no type next. */
static bool read_specification(struct reader *r, const char *start) {
  static const char opening[] = "# " VECTORS_SPECIFICATION " ";
  const char *text = text_starts(start, opening) ? start + strlen(opening) : "";
  bool is_one = (*text == 'i' || *text == 'u') && isdigit((unsigned char)text[1]);
  if (is_one) reader_specification(r, text);
  return is_one;
}

static bool is_comment(struct lines *l, const char *start) {
  if (*start != '#' && !text_starts(start, "//")) return false;
  if (read_specification(l->r, start)) return true;
  enum marked_line kind = marked_line_kind(l->r, &l->header, start);
  if (kind == MARKED_ROW_LEFT_OUT) skip_line(l->r, &l->r->rows->comments);
  if (kind == MARKED_ROW && !l->header.line)
    refuse(l->r, "%.*s is a spreadsheet's error", (int)strcspn(start, PADDING), start);
  return kind != MARKED_ROW;
}

void read_lines(struct reader *r) {
  struct lines l = {.r = r};
  while (r->input.next != EOF) {
    bool ended = read_line(r);
    char *start = r->text + strspn(r->text, PADDING);
    bool has_no_row = is_comment(&l, start);
    if (has_no_row) read_comment(&l, start + (*start == '#' ? 1 : 2));
    if (!ended && l.open) refuse_cut_off(r);
    if (!has_no_row && *start && !read_suite_line(&l, start) && read_fields(&l, r->text)) {
      if (strcmp(r->suite.name, l.suite.name) == 0) l.awaiting = 0; /* a row may name its own */
      if (!ended) r->rows->unended = r->line;
    }
  }
  if (l.open) refuse_cut_off(r);
  require_rows(&l);
  require_seals(&l);
}
