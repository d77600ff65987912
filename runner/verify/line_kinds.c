#include "runner/verify/line_kinds.h"

#include "runner/verify/read_value.h"

#include <ctype.h>
#include <string.h>

int count_values(const struct reader *r, const struct fields *fields) {
  int values = 0;
  for (int i = 0; i < fields->count; i++) values += looks_like_value(r, fields->field[i]);
  return values;
}

static bool repeats_a_field(const struct fields *fields) {
  for (int i = 1; i < fields->count; i++)
    if (*fields->field[i] && strcmp(fields->field[i], fields->field[i - 1]) == 0) return true;
  return false;
}

/* Words that are all different may be the names of the columns. */
static bool has_shape_of_row(const struct reader *r, const struct fields *fields,
                             const struct suite *suite) {
  struct suite own;
  char error[SUITE_ERROR_SIZE];
  int first = 0;
  while (!*fields->field[first]) first++;
  bool names_suite = suite_parse(fields->field[first], &own, error) == PARSE_OK;
  if (names_suite) suite = &own;
  int count = fields->count - first - names_suite;
  return suite && count == suite->op.arity + 1 &&
         (count_values(r, fields) || repeats_a_field(fields));
}

/* A title starts with a word, has few numbers, and does not end as a row with a damaged start
 * would.
 */
bool is_title(const struct reader *r, const struct fields *fields, const struct suite *suite) {
  if (looks_like_value(r, fields->field[0]) || has_shape_of_row(r, fields, suite)) return false;
  int values = count_values(r, fields);
  if (!looks_like_value(r, fields->field[fields->count - 1]))
    return values < 2 || 2 * values < fields->count;
  return values == 1 && !strchr(fields->field[0], '.') && *fields->field[0];
}

/* "#NUM!", "#N/A" or "###", in any language. */
static bool is_spreadsheet_error(const char *cell) {
  size_t length = strcspn(cell, " \t,;\"");
  bool has_small_letter = false;
  for (size_t i = 0; i < length; i++) has_small_letter |= islower((unsigned char)cell[i]) != 0;
  return *cell == '#' && length > 1 && !has_small_letter && !isdigit((unsigned char)cell[1]) &&
         !strchr("+-.", cell[1]);
}

/* The cells of a line that may be prose, and so has no quotes to close. */
static struct fields rough_fields(struct reader *r, const char *text, char delimiter) {
  char *copy = strcpy(r->cell[0], text);
  bool is_quoted = false;
  for (char *c = copy; *c; c++) {
    is_quoted ^= *c == '"';
    if (*c == '"' || *c == '\'')
      *c = ' ';
    else if (*c == '#' || (is_quoted && *c == delimiter))
      *c = '_';
  }
  struct fields fields = {0};
  const char delimiters[] = {delimiter, delimiter == ' ' ? '\t' : 0, 0};
  for (char *cell; fields.count < MOST_COLUMNS && (cell = strsep(&copy, delimiters));) {
    cell += strspn(cell, " ");
    if (*cell || delimiter != ' ') fields.field[fields.count++] = cell;
    for (char *end = strchr(cell, 0); end > cell && end[-1] == ' ';) *--end = 0;
  }
  return fields;
}

/* Under a header, a row has a value in some column for values. */
static bool fills_columns(const struct reader *r, const struct header *header,
                          const struct fields *fields) {
  for (int i = 1; i < fields->count && i < header->count; i++)
    if ((role_holds_value(header->role[i]) || header->role[i] == ROLE_UNKNOWN) &&
        looks_like_value(r, fields->field[i]))
      return true;
  return false;
}

/* Without one, it has two values, and at most one other cell after its first. */
static bool is_mostly_values(const struct reader *r, const struct fields *fields) {
  int values = count_values(r, fields);
  return values >= 2 && values + 2 >= fields->count;
}

enum marked_line marked_line_kind(struct reader *r, const struct header *header, const char *mark) {
  const char *after = mark + (*mark == '#' ? 1 : 2);
  char delimiter = header->line ? header->delimiter : delimiter_of(after + strspn(after, " \t"));
  struct fields fields = rough_fields(r, after, delimiter);
  if (is_spreadsheet_error(mark) && count_values(r, &fields) && after[strspn(after, "#")] != ' ')
    return MARKED_ROW;
  if (!header->line) return is_mostly_values(r, &fields) ? MARKED_ROW_LEFT_OUT : MARKED_COMMENT;

  fields = rough_fields(r, r->text, delimiter);
  if (!fills_columns(r, header, &fields) && !is_mostly_values(r, &fields)) return MARKED_COMMENT;
  bool is_first_cell = !memchr(r->text, delimiter, (size_t)(mark - r->text));
  bool is_label = !is_first_cell || !role_is_read(header->role[0]);
  bool is_spaced = isspace((unsigned char)*after) && (mark == r->text || mark[-1] != '"');
  return is_label && !is_spaced && *mark == '#' && fields.count == header->count
             ? MARKED_ROW
             : MARKED_ROW_LEFT_OUT;
}
