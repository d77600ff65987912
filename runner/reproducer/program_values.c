/* How a reproducer prints its result, and tells that it is wrong. */
#include "runner/reproducer/literal.h"
#include "runner/reproducer/program.h"

#include <stdlib.h>

static void conclude_integer(FILE *out, const struct program *p, const char *expected) {
  struct type type = p->suite.op.result;
  char *literal = literal_of(p->implementation, type, expected);
  type = p->got_type;
  if (type.width > 64)
    fprintf(out,
            "  printf(\"got 0x%%016llx%%016llx, expected %s\\n\",\n"
            "         (unsigned long long)(got >> 64), (unsigned long long)got);\n",
            expected);
  else
    fprintf(out, "  printf(\"got %s, expected %s\\n\", (%slong long)got);\n",
            type_is_signed(type) ? "%lld" : "%llu", expected,
            type_is_signed(type) ? "" : "unsigned ");
  /* Where several results are right, only the result that was seen is known to be wrong. */
  const char *got = json_get_text(p->example, "got");
  bool has_latitude = p->suite.second_answer || p->suite.contract.tolerance;
  char *seen = has_latitude && *got ? literal_of(p->implementation, type, got) : NULL;
  fprintf(out, "  return got %s %s;\n", seen ? "==" : "!=", seen ? seen : literal);
  free(seen);
  free(literal);
}

/* For a float that printf cannot show, or that the compiler may assume to be finite. */
static void conclude_bits(FILE *out, const struct program *p, const char *expected) {
  struct type type = p->suite.op.result;
  const char *got = json_get_text(p->example, "got");
  char *seen = literal_of_bits(type, *got ? got : expected);
  fprintf(out, "  union { %s value; %s bits; } r = {got};\n", p->call.type[0],
          c_type_of(p->implementation, type_integer(false, type.width)));
  if (type.width > 64)
    fprintf(out, "  printf(\"got the bits 0x%%016llx%%016llx\\n\",\n"
                 "         (unsigned long long)(r.bits >> 64), (unsigned long long)r.bits);\n");
  else
    fprintf(out, "  printf(\"got the bits %%#llx\\n\", (unsigned long long)r.bits);\n");
  const json_t *neighbour = json_object_get(p->example, "neighbour");
  fprintf(out, "  return r.bits %s %s; /* ", *got ? "==" : "!=", seen);
  if (neighbour)
    fprintf(out, "%s, out of order with got0, %s */\n", got, json_get_text(neighbour, "got"));
  else
    fprintf(out, "%s%sexpected %s */\n", got, *got ? "; " : "", expected);
  free(seen);
}

static void conclude_order(FILE *out, const struct program *p, const json_t *neighbour) {
  struct type type = p->suite.op.result;
  bool rose = float_rank(type, value_of(type, json_get_text(p->example, "got"))) >
              float_rank(type, value_of(type, json_get_text(neighbour, "got")));
  fprintf(out,
          "  printf(\"t0 gives %%La and t gives %%La, which must not be %s\\n\",\n"
          "         (long double)got0, (long double)got);\n  return got %c got0;\n",
          rose ? "greater" : "less", rose ? '>' : '<');
}

static void conclude_float(FILE *out, const struct program *p, const char *expected) {
  struct type type = p->suite.op.result;
  const char *got = json_get_text(p->example, "got");
  enum rule rule = rule_named(json_get_text(p->finding, "rule"));
  /* `value` allows some error, so only the result that was seen is known to be wrong. */
  const char *compared = rule == RULE_VALUE && *got ? got : expected;
  char *literal = literal_of(p->implementation, type, compared);
  fprintf(out, "  printf(\"got %s, expected %s\\n\", got);\n  return ",
          type.width > 64 ? "%La" : "%a", expected);
  if (rule == RULE_NOT_NAN)
    fprintf(out, "got != got;\n");
  else if (rule == RULE_FINITE || rule == RULE_NO_OVERFLOW || rule == RULE_SPURIOUS_OVERFLOW)
    fprintf(out, "got - got != 0;\n");
  else if (rule == RULE_ZERO_SIGN)
    fprintf(out, "1 / got != 1 / %s;\n", literal);
  else if (float_is_nan(type, value_of(type, compared)))
    fprintf(out, "got %s got;\n", compared == got ? "!=" : "==");
  else
    fprintf(out, "got %s %s;\n", compared == got ? "==" : "!=", literal);
  free(literal);
}

void program_conclude(FILE *out, const struct program *p) {
  struct type type = p->suite.op.result;
  const char *expected = json_get_text(p->example, "expected"),
             *flags = json_get_text(p->implementation, "flags");
  const json_t *neighbour = json_object_get(p->example, "neighbour");
  bool assumes_finite =
      strstr(flags, "-ffast-math") || strstr(flags, "-Ofast") || strstr(flags, "-ffinite-math");
  if (member_is(p->finding, "rule", "flags"))
    fprintf(out, "  int raised = fetestexcept(FE_OVERFLOW | FE_INVALID);\n"
                 "  puts(raised ? \"it raised overflow or invalid\" : \"it raised neither\");\n"
                 "  return raised != 0;\n");
  else if (!type_is_float(type))
    conclude_integer(out, p, expected);
  else if (type.width == 16 || type.width == 128 || (assumes_finite && !type_is_f80(type)))
    conclude_bits(out, p, expected);
  else if (neighbour)
    conclude_order(out, p, neighbour);
  else
    conclude_float(out, p, expected);
}
