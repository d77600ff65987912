#include "runner/verify/reader.h"

#include "oracle/value.h"
#include "runner/util/misspelling.h"
#include "runner/util/specifications.h"
#include "runner/vectors/version.h"
#include "suites/catalogue.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdlib.h>

/* Beyond any suite's result type, and small enough for the oracle to restate a value quickly. */
enum { STATED_EXPONENT_LIMIT = 8192, STATED_RADIX_LIMIT = 65536 };

void refuse(struct reader *r, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(r->rows->error, ROWS_ERROR_SIZE, format, arguments);
  va_end(arguments);
  for (char *c = r->rows->error; *c; c++)
    if (!isprint((unsigned char)*c)) *c = '?';
  r->rows->error_line = r->line;
  longjmp(r->refused, 1);
}

const struct suite *reader_suite(struct reader *r, const char *name) {
  char error[SUITE_ERROR_SIZE];
  if ((*name && strcmp(name, r->suite.name) == 0) ||
      suite_parse(name, &r->suite, error) == PARSE_OK)
    return &r->suite;
  refuse(r, "'%.120s' is not a suite: %s%s", name, error, hint_for_name(name));
}

struct type reader_type(struct reader *r, const char *name) {
  struct type type;
  if (!type_parse(name, &type))
    refuse(r, "'%.60s' is not a type; types look like i16, f32, bool and i32e-10", name);
  if (abs(type.exponent) > STATED_EXPONENT_LIMIT || type.radix > STATED_RADIX_LIMIT)
    refuse(r, "the exponent or the radix of '%.60s' is beyond that of any result", name);
  return type;
}

void reader_version(struct reader *r, const char *text) {
  bits version;
  if (value_parse(type_integer(false, 32), text, &version) || !version)
    refuse(r, "'%.60s' is not a format version", text);
  if (version > VECTORS_VERSION)
    refuse(r, "format version %.60s is later than %d; it needs a newer numcert", text,
           VECTORS_VERSION);
}

struct seal reader_seal(struct reader *r, const char *text) {
  struct seal seal;
  if (!seal_parse(text, &seal)) refuse(r, "'%.80s' is not a seal as numcert writes it", text);
  return seal;
}

void reader_check_seal(struct reader *r, struct seal start, struct seal seal, const char *part) {
  static const char advice[] = "if that is meant, remove";
  struct seal found = seal_difference(r->seen, start);
  if (!seal.rows)
    refuse(r, "rows are missing, among them the last, which has the seal (%s %s)", advice, part);
  if (found.rows != seal.rows)
    refuse(r, "rows %s: there are %s, and the vectors had %s (%s %s)",
           found.rows < seal.rows ? "are missing" : "were added", GROUPED(found.rows),
           GROUPED(seal.rows), advice, part);
  if (found.digest != seal.digest)
    refuse(r, "some of the vectors' inputs are missing, and others stand in their place (%s %s)",
           advice, part);
}

const struct suite *reader_require_suite(struct reader *r, const struct suite *named) {
  if (!named && !r->rows->usual)
    refuse(r, "no suite is named before this row; name it in the file, or give --suite NAME");
  return named ? named : r->rows->usual;
}

void reader_note_expected(struct reader *r, bool expected_only) {
  if (r->rows->count && expected_only != r->rows->expected_only)
    refuse(r, "this row has %s result, unlike those before it", expected_only ? "no" : "a");
  r->rows->expected_only = expected_only;
}

enum role role_named(const char *name) {
  static const struct {
    const char *word;
    enum role role;
  } roles[] = {{"a", ROLE_A},
               {"b", ROLE_B},
               {"t", ROLE_T},
               {"result", ROLE_RESULT},
               {"got", ROLE_RESULT},
               {"actual", ROLE_RESULT},
               {"output", ROLE_RESULT},
               {"expected", ROLE_EXPECTED},
               {"suite", ROLE_SUITE},
               {VECTORS_SPECIFICATION, ROLE_SPECIFICATION},
               {"resulttype", ROLE_TYPE},
               {"formatversion", ROLE_VERSION},
               {"seal", ROLE_SEAL},
               {"id", ROLE_IGNORED},
               {"index", ROLE_IGNORED},
               {"reason", ROLE_IGNORED},
               {"accept", ROLE_IGNORED},
               {"comment", ROLE_IGNORED},
               {"note", ROLE_IGNORED},
               {"notes", ROLE_IGNORED}};
  char word[sizeof "formatversion" + 1];
  size_t length = 0;
  for (; *name && length < sizeof word - 1; name++)
    if (*name != ' ' && *name != '_' && *name != '-')
      word[length++] = (char)tolower((unsigned char)*name);
  word[length] = 0;
  for (size_t i = 0; i < sizeof roles / sizeof *roles; i++)
    if (*word == *roles[i].word && strcmp(word, roles[i].word) == 0) return roles[i].role;
  return ROLE_UNKNOWN;
}

enum role reader_role(struct reader *r, const char *name) {
  int operand = -1;
  const struct specification *s;
  for (size_t i = 0; (s = specification_defined(i)); i++) {
    int own = name_index(name, s->operand_name, s->arity);
    if (own >= 0 && operand >= 0 && own != operand)
      refuse(r, "two specifications call different operands '%.60s'; verify them apart", name);
    if (own >= 0) operand = own;
  }
  return operand < 0 ? role_named(name) : (enum role)(ROLE_A + operand);
}

void reader_specification(struct reader *r, const char *text) {
  const char *mistake = *text ? specification_introduce(text) : NULL;
  if (mistake) refuse(r, "in this specification, %.*s", (int)strcspn(mistake, "\n"), mistake);
}
