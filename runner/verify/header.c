/* Columns go by their names. Those with other names supply, in order, whatever has no column. */
#include "runner/verify/fields.h"
#include "runner/verify/read_value.h"

#include <inttypes.h>

bool header_read(struct reader *r, const struct fields *fields, char delimiter,
                 struct header *header) {
  struct header read = {
      .line = r->line, .delimiter = delimiter, .count = fields->count, .seal_column = -1};
  int uses[ROLE_UNKNOWN + 1] = {0};
  int unnamed = 0;
  bool is_of_vectors = false; /* whose a, b and t always stand for places */
  for (int i = 0; i < fields->count; i++)
    is_of_vectors |= role_named(fields->field[i]) == ROLE_VERSION;
  for (int i = 0; i < fields->count; i++) {
    const char *name = fields->field[i];
    uses[read.role[i] = !*name          ? ROLE_IGNORED
                        : is_of_vectors ? role_named(name)
                                        : reader_role(r, name)]++;
    unnamed += !*fields->field[i];
    if (read.role[i] == ROLE_SEAL) read.seal_column = i;
  }
  int known = fields->count - uses[ROLE_UNKNOWN] - uses[ROLE_IGNORED];
  /* Between blanks, "a" or "result" may be a word of a title. */
  bool is_prose = delimiter == ' ' && 2 * known <= fields->count &&
                  !(uses[ROLE_RESULT] && fields->count >= 3 && fields->count <= 4);
  if (fields->count < 2 || uses[ROLE_UNKNOWN] + unnamed == fields->count || is_prose) return false;
  /* Further on, a damaged row must not pass for a new header. */
  if ((header->line || r->rows->count) && known < 2) return false;
  for (int i = 0; i < fields->count; i++)
    if (role_is_read(read.role[i]) && uses[read.role[i]] > 1)
      refuse(r, "the column '%.60s' and a later one mean the same; remove or rename one",
             fields->field[i]);
  *header = read;
  return true;
}

void header_row(struct reader *r, const struct header *header, const struct fields *fields,
                const struct suite *suite, struct type stated) {
  static char empty[] = "";
  char *named[ROLE_UNKNOWN] = {0}, *other[MOST_COLUMNS], *text[4] = {0};
  int others = 0, missing = 0;
  if (fields->count > header->count)
    refuse(r, "this row has %d fields, but the header on line %" PRIu64 " has %d", fields->count,
           header->line, header->count);
  for (int i = 0; i < header->count; i++)
    *(header->role[i] == ROLE_UNKNOWN ? &other[others++] : &named[header->role[i]]) =
        i < fields->count ? fields->field[i] : empty;
  if (named[ROLE_VERSION] && !*named[ROLE_VERSION])
    refuse(r, "this row has no format_version; it may be cut off");
  if (named[ROLE_VERSION]) reader_version(r, named[ROLE_VERSION]);
  if (named[ROLE_SPECIFICATION]) reader_specification(r, named[ROLE_SPECIFICATION]);
  suite = named[ROLE_SUITE] ? reader_suite(r, named[ROLE_SUITE]) : reader_require_suite(r, suite);
  if (named[ROLE_TYPE] && *named[ROLE_TYPE]) stated = reader_type(r, named[ROLE_TYPE]);

  int arity = suite->op.arity;
  for (int k = 0; k < 3; k++) {
    if (k < arity)
      missing += !(text[k] = named[k]);
    else if (named[k] && *named[k])
      refuse(r, "%s has no operand %c", suite->name, "abt"[k]);
  }
  bool expected_only = !named[ROLE_RESULT] && named[ROLE_EXPECTED];
  /* Judging the vectors' own answers, while the user's lie in another column, would be a false
   * pass. */
  if (expected_only && others > missing)
    refuse(r,
           "the header on line %" PRIu64 " has 'expected' and an unknown column; name the one "
           "to be judged 'result'",
           header->line);
  missing += !(text[arity] = named[expected_only ? ROLE_EXPECTED : ROLE_RESULT]);
  if (missing && missing != others)
    refuse(r,
           "the header on line %" PRIu64 " does not show where %s's values are; name their "
           "columns %.*sresult",
           header->line, suite->name, 3 * arity, "a, b, t, ");
  for (int k = 0, next = 0; k <= arity; k++)
    if (!text[k] && next < others) text[k] = other[next++];
  reader_note_expected(r, expected_only);
  read_row(r, suite, stated, text);
}
