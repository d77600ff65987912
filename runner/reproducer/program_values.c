/* How a reproducer writes a value, prints its result, and tells that it is wrong. */
#include "oracle/value.h"
#include "runner/reproducer/program.h"

#include <inttypes.h>
#include <stdlib.h>

static bits value_of(struct type type, const char *text) {
  bits value = 0;
  value_parse(type, text, &value);
  return value;
}

static char *wide_literal(const char *type, bits value) {
  return text_format("(%s)((__uint128_t)%#" PRIx64 " << 64 | %#" PRIx64 ")", type,
                     (uint64_t)(value >> 64), (uint64_t)value);
}

char *literal_of_bits(struct type type, const char *text) {
  bits value = value_of(type, text);
  return value >> 64 ? wide_literal("__uint128_t", value)
                     : text_format("%#" PRIx64, (uint64_t)value);
}

char *literal_of(const json_t *implementation, struct type type, const char *text) {
  bits value = value_of(type, text);
  const char *c_type = call_type(implementation, type), *sign = value & sign_bit(type) ? "-" : "";
  char digits[VALUE_TEXT_SIZE];
  value_text(type, value, digits);
  if (type_is_float(type) && !float_is_finite(type, value))
    return text_format("%s%s", sign, float_is_nan(type, value) ? "NAN" : "INFINITY");
  if (type_is_float(type))
    return text_format("%s%s", digits,
                       strcmp(c_type, "__float128") == 0 ? "Q"
                       : type.width > 64                 ? "L"
                       : type.width == 32                ? "f"
                                                         : "");
  if (integer_magnitude(type, value) <= INT64_MAX) return text_format("%s", digits);
  if (type.width > 64) return wide_literal(c_type, value);
  return type_is_signed(type) ? text_format("INT64_MIN") : text_format("%su", digits);
}

static void conclude_integer(char **code, const struct program *p, const char *expected) {
  struct type type = p->suite.op.result;
  char *literal = literal_of(p->implementation, type, expected);
  type = p->got_type;
  if (type.width > 64)
    text_append(code,
                "  printf(\"got 0x%%016llx%%016llx, expected %s\\n\",\n"
                "         (unsigned long long)(got >> 64), (unsigned long long)got);\n",
                expected);
  else
    text_append(code, "  printf(\"got %s, expected %s\\n\", (%slong long)got);\n",
                type_is_signed(type) ? "%lld" : "%llu", expected,
                type_is_signed(type) ? "" : "unsigned ");
  /* Either neighbour is faithful, so only the result that was seen is known to be wrong. */
  const char *got = json_get_text(p->example, "got");
  bool faithful = p->suite.op.is_q && p->suite.op.rounding == ROUND_FAITHFUL && *got;
  char *seen = faithful ? literal_of(p->implementation, type, got) : NULL;
  text_append(code, "  return got %s %s;\n", seen ? "==" : "!=", seen ? seen : literal);
  free(seen);
  free(literal);
}

/* For a float that printf cannot show, or that the compiler may assume to be finite. */
static void conclude_bits(char **code, const struct program *p, const char *expected) {
  struct type type = p->suite.op.result;
  const char *got = json_get_text(p->example, "got");
  char *seen = literal_of_bits(type, *got ? got : expected);
  text_append(code, "  union { %s value; %s bits; } r = {got};\n", p->call.type[0],
              call_type(p->implementation, type_integer(false, type.width)));
  if (type.width > 64)
    text_append(code,
                "  printf(\"got the bits 0x%%016llx%%016llx\\n\",\n"
                "         (unsigned long long)(r.bits >> 64), (unsigned long long)r.bits);\n");
  else
    text_append(code, "  printf(\"got the bits %%#llx\\n\", (unsigned long long)r.bits);\n");
  const json_t *neighbour = json_object_get(p->example, "neighbour");
  text_append(code, "  return r.bits %s %s; /* ", *got ? "==" : "!=", seen);
  if (neighbour)
    text_append(code, "%s, out of order with got0, %s */\n", got, json_get_text(neighbour, "got"));
  else
    text_append(code, "%s%sexpected %s */\n", got, *got ? "; " : "", expected);
  free(seen);
}

static void conclude_order(char **code, const struct program *p, const json_t *neighbour) {
  struct type type = p->suite.op.result;
  bool rose = float_rank(type, value_of(type, json_get_text(p->example, "got"))) >
              float_rank(type, value_of(type, json_get_text(neighbour, "got")));
  text_append(code,
              "  printf(\"t0 gives %%La and t gives %%La, which must not be %s\\n\",\n"
              "         (long double)got0, (long double)got);\n  return got %c got0;\n",
              rose ? "greater" : "less", rose ? '>' : '<');
}

static void conclude_float(char **code, const struct program *p, const char *expected) {
  struct type type = p->suite.op.result;
  const char *got = json_get_text(p->example, "got");
  enum rule rule = rule_named(json_get_text(p->finding, "rule"));
  /* `value` allows some error, so only the result that was seen is known to be wrong. */
  const char *compared = rule == RULE_VALUE && *got ? got : expected;
  char *literal = literal_of(p->implementation, type, compared);
  text_append(code, "  printf(\"got %s, expected %s\\n\", got);\n  return ",
              type.width > 64 ? "%La" : "%a", expected);
  if (rule == RULE_NOT_NAN)
    text_append(code, "got != got;\n");
  else if (rule == RULE_FINITE || rule == RULE_NO_OVERFLOW || rule == RULE_SPURIOUS_OVERFLOW)
    text_append(code, "got - got != 0;\n");
  else if (rule == RULE_ZERO_SIGN)
    text_append(code, "1 / got != 1 / %s;\n", literal);
  else if (float_is_nan(type, value_of(type, compared)))
    text_append(code, "got %s got;\n", compared == got ? "!=" : "==");
  else
    text_append(code, "got %s %s;\n", compared == got ? "==" : "!=", literal);
  free(literal);
}

void program_conclude(char **code, const struct program *p) {
  struct type type = p->suite.op.result;
  const char *expected = json_get_text(p->example, "expected"),
             *flags = json_get_text(p->implementation, "flags");
  const json_t *neighbour = json_object_get(p->example, "neighbour");
  bool assumes_finite =
      strstr(flags, "-ffast-math") || strstr(flags, "-Ofast") || strstr(flags, "-ffinite-math");
  if (member_is(p->finding, "rule", "flags"))
    text_append(code,
                "  int raised = fetestexcept(FE_OVERFLOW | FE_INVALID);\n"
                "  puts(raised ? \"it raised overflow or invalid\" : \"it raised neither\");\n"
                "  return raised != 0;\n");
  else if (!type_is_float(type))
    conclude_integer(code, p, expected);
  else if (type.width == 16 || type.width == 128 || (assumes_finite && !type_is_f80(type)))
    conclude_bits(code, p, expected);
  else if (neighbour)
    conclude_order(code, p, neighbour);
  else
    conclude_float(code, p, expected);
}
