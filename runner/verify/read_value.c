#include "runner/verify/read_value.h"
#include "oracle/value.h"
#include "runner/util/fail.h"

#include <ctype.h>
#include <strings.h>

#define DIGITS "0123456789"

static const char *after_sign(const char *text) { return text + (*text == '-' || *text == '+'); }

static bool is_other_nan(const char *text) {
  static const char *const spellings[] = {"nan(ind)", "nan(snan)", "qnan", "snan", "nanq"};
  for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++)
    if (strcasecmp(after_sign(text), spellings[i]) == 0) return true;
  return false;
}

/* Generous, since what it takes for a value is then read or refused, never skipped. That includes
 * a simulator's unknown digits, x and z. */
bool looks_like_value(const struct reader *r, const char *text) {
  static const char *const words[] = {"inf", "infinity", "nan", "true", "false"};
  const char *rest = after_sign(text);
  for (size_t i = 0; i < sizeof words / sizeof *words; i++)
    if (strcasecmp(rest, words[i]) == 0) return true;
  if (r->rows->hex && strlen(text) > 1 && !text[strspn(text, DIGITS "abcdefxzABCDEFXZ")])
    return true;
  bool is_date = strspn(rest, DIGITS) && strchr("-/:", rest[strspn(rest, DIGITS)]) &&
                 rest[strspn(rest, DIGITS)];
  return !is_date && isdigit((unsigned char)rest[*rest == '.' || *rest == ',']);
}

/* Whether the mark in a float such as 1,234 could be there to group thousands. */
static bool could_group(const char *text, char mark) {
  text = after_sign(text);
  size_t whole = strspn(text, DIGITS);
  return *text != '0' && whole >= 1 && whole <= 3 && text[whole] == mark &&
         strspn(text + whole + 1, DIGITS) == 3 && !text[whole + 4];
}

/* Such a mark is decimal only if the file, so far, uses it that way and no other. */
static void settle_decimal_mark(struct reader *r, char *text) {
  char *mark = strpbrk(text, ".,");
  if (!mark || strpbrk(mark + 1, ".,") || strpbrk(text, "xX")) return;
  bool is_comma = *mark == ',';
  if (!could_group(text, *mark))
    *(is_comma ? &r->saw_comma : &r->saw_point) = true;
  else if (is_comma ? r->saw_point || !(r->saw_comma || r->semicolons) : r->saw_comma)
    refuse(r, "'%s' is ambiguous: add a 0 at its end if '%c' is a decimal mark, or else remove it",
           text, *mark);
  *mark = '.';
}

/* Data frames write 12 as 12.0. Past 15 digits, the float that held it may have rounded it. */
static void drop_zero_fraction(char *text) {
  size_t digits = strspn(after_sign(text), DIGITS);
  if (digits && digits <= 15 && strcmp(after_sign(text) + digits, ".0") == 0)
    *strchr(text, '.') = 0;
}

static const char *parse_pattern(struct type type, const char *text, bits *value) {
  char prefixed[VALUE_TEXT_SIZE];
  if (strncasecmp(text, "0x", 2) == 0) text += 2;
  if (!*text || text[strspn(text, DIGITS "abcdefABCDEF")])
    return "is not a hexadecimal bit pattern";
  while (*text == '0' && text[1]) text++;
  snprintf(prefixed, sizeof prefixed, "0x%.40s", text); /* 33 digits are too many already */
  struct type raw =
      type_is_float(type) ? type_integer(false, type.width + type_is_f80(type)) : type;
  const char *cause = value_parse(raw, prefixed, value);
  if (!cause) *value = value_decode(type, *value);
  return cause;
}

static const char *hint(const struct reader *r, struct type type, const char *text) {
  if (*text == '#') return "; it may be a spreadsheet's error";
  if (r->rows->hex) return "";
  if (type_is_float(type)) return strncasecmp(text, "0x", 2) ? "" : " (--hex reads bit patterns)";
  if (strstr(text, "E+")) return "; a spreadsheet may have rounded it: keep the column as text";
  if (!strpbrk(text, ".,")) return "";
  return type_is_fixed(type) ? "; a fixed-point value is given as its rep, in digits alone"
                             : "; write it in digits alone";
}

static bits read_value(struct reader *r, struct type type, char *text, const char *what) {
  char name[TYPE_NAME_SIZE];
  bits value;
  if (!*text) refuse(r, "the %s %s is missing", type_name(type, name), what);
  if (type.kind == TYPE_BOOL && (!strcasecmp(text, "true") || !strcasecmp(text, "false")))
    return tolower((unsigned char)*text) == 't';
  if (type_is_float(type) && is_other_nan(text)) return float_nan(type);
  if (type_is_float(type) && !r->rows->hex) settle_decimal_mark(r, text);
  if (!type_is_float(type) && !type_is_fixed(type) && !r->rows->hex) drop_zero_fraction(text);
  const char *cause = (r->rows->hex ? parse_pattern : value_parse)(type, text, &value);
  if (cause)
    refuse(r, "the %s %s '%.60s%s' %s%s", type_name(type, name), what, text,
           strlen(text) > 60 ? "..." : "", cause, hint(r, type, text));
  return value;
}

/* A pattern of an odd width may be given in its own digits, or as its carrier's. */
static struct type type_in_text(const struct reader *r, struct type type, const char *text) {
  size_t digits = strlen(text) - (strncasecmp(text, "0x", 2) == 0 ? 2 : 0);
  bool is_pattern = r->rows->hex || digits < strlen(text);
  return is_pattern && digits <= (size_t)(type.width + 3) / 4 ? type : type_carrier(type);
}

static bits read_carried(struct reader *r, struct type type, char *text, const char *what) {
  struct type given = type_in_text(r, type, text);
  bits value = read_value(r, given, text, what);
  return type_has_odd_width(given) ? value_encode(given, value) : value;
}

static bits read_operand(struct reader *r, struct type type, char *text) {
  if (!type_has_odd_width(type)) return read_value(r, type, text, "operand");
  char name[TYPE_NAME_SIZE];
  bits carried = read_carried(r, type, text, "operand"), value = value_decode(type, carried);
  if (value_encode(type, value) != carried)
    refuse(r, "the %s operand '%.60s' does not fit", type_name(type, name), text);
  return value;
}

void read_row(struct reader *r, const struct suite *suite, struct type stated, char *const text[]) {
  if (interrupted) refuse(r, "interrupted"); /* the signal may have cut this row short */
  struct row row = {.suite = suite, .stated = stated, .line = r->line};
  for (int k = 0; k < suite->op.arity; k++)
    row.x[k] = read_operand(r, suite->op.operand[k], text[k]);
  struct type result = stated.kind == TYPE_NONE ? suite->op.result : stated;
  row.got = read_carried(r, result, text[suite->op.arity], "result");
  r->rows->count++;
  seal_add_row(&r->seen, suite, row.x);
  r->rows->take(r->rows->context, &row);
}
