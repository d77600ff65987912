/* How a reproducer tells a right result from a wrong one, and prints its own. */
#include "oracle/value.h"
#include "runner/reproducer/literal.h"
#include "runner/reproducer/program.h"
#include "suites/accept.h"

/* For a float that printf cannot show, or that the compiler may assume to be finite. */
static bool goes_by_bits(const struct program *p) {
  struct type type = p->suite.op.result;
  const char *flags = or_empty(p->implementation->flags);
  bool assumes_finite =
      strstr(flags, "-ffast-math") || strstr(flags, "-Ofast") || strstr(flags, "-ffinite-math");
  return type_is_float(type) &&
         (type.width == 16 || type.width == 128 || (assumes_finite && !type_is_f80(type)));
}

static bool is_rust(const struct program *p) {
  return p->implementation->language == LANGUAGE_RUST;
}

static const char *bits_type(const struct program *p) {
  return c_type_of(p->implementation, type_integer(false, p->suite.op.result.width));
}

/* A value of the result's type, as the test of a result spells it. */
static const char *bound_of(const struct program *p, bits value) {
  struct type type = p->suite.op.result;
  char text[VALUE_TEXT_SIZE];
  if (is_rust(p)) return text_kept(value_text(type, value, text));
  if (goes_by_bits(p)) return literal_of_pattern(value_key(type, value));
  return literal_of(p->implementation, type, value);
}

static void put_interval(FILE *out, const struct program *p, struct accept interval) {
  struct type type = p->suite.op.result;
  const char *result = goes_by_bits(p) ? "rank(result)" : "result";
  const char *low = bound_of(p, interval.low), *high = bound_of(p, interval.high);
  if (interval.low == interval.high)
    fprintf(out, "%s == %s", result, low);
  else
    fprintf(out, "%s <= %s && %s <= %s", low, result, result, high);
  if (type_is_float(type) && !goes_by_bits(p)) {
    if (interval.low == 0) fputs(" && !signbit(result)", out);
    if (interval.high == sign_bit(type)) fputs(" && signbit(result)", out);
  }
}

static void put_is_nan(FILE *out, const struct program *p) {
  struct type type = p->suite.op.result;
  if (!goes_by_bits(p)) {
    fputs("result != result", out);
    return;
  }
  const char *low = bound_of(p, float_infinity(type) | sign_bit(type));
  const char *high = bound_of(p, float_infinity(type));
  fprintf(out, "rank(result) < %s || rank(result) > %s", low, high);
}

/* C would take a negative bound for a large one beside a function's wider unsigned result. */
static int without_negatives(const struct program *p, struct accept *interval, int count) {
  struct type type = p->suite.op.result;
  if (type_is_float(type) || !type_is_signed(type) || type_is_signed(p->got_type)) return count;
  int kept = 0;
  for (int i = 0; i < count; i++) {
    if (interval[i].low & sign_bit(type)) interval[i].low = 0;
    if (!(interval[i].high & sign_bit(type))) interval[kept++] = interval[i];
  }
  return kept;
}

const char *program_test(const struct program *p) {
  struct type type = p->suite.op.result;
  rule_set rules = p->suite.required | BROKE(p->fault->rule);
  struct accept accept = accept_under(&p->suite, rules, p->example->x, p->fault->mode, p->answer);
  struct accept interval[MOST_RANGES];
  int count = accept_intervals(type, accept, interval);
  count = without_negatives(p, interval, count);
  bool has_parts = count + accept.nan > 1;
  struct text test;
  FILE *out = text_open(&test);
  for (int i = 0; i < count; i++) {
    put_separator(out, " || ");
    fputs(has_parts ? "(" : "", out);
    put_interval(out, p, interval[i]);
    fputs(has_parts ? ")" : "", out);
  }
  if (accept.nan) {
    put_separator(out, " || ");
    put_is_nan(out, p);
  }
  if (!count && !accept.nan) fputs("0", out);
  return text_keep(text_close(&test));
}

static void put_rank(FILE *out, const struct program *p) {
  const char *type = bits_type(p), *value = p->call.type[0];
  fprintf(out,
          "\nstatic %s bits_of(%s value) {\n"
          "  union { %s value; %s bits; } as = {value};\n  return as.bits;\n}\n",
          type, value, value, type);
  fprintf(out,
          "\n/* Counts the floats from the least, with a NaN beyond either infinity. */\n"
          "static %s rank(%s value) {\n  %s sign = (%s)1 << %d, bits = bits_of(value);\n"
          "  return (%s)(bits & sign ? ~bits : bits | sign);\n}\n",
          type, value, type, type, p->suite.op.result.width - 1, type);
}

static bool call_exits(const struct program *p) {
  return text_starts(or_empty(p->fault->detail), "the process exited");
}

void program_define_test(FILE *out, const struct program *p) {
  if (p->fault->rule == RULE_STICKY_FLAG) return;
  const char *test = program_test(p);
  if (goes_by_bits(p)) put_rank(out, p);
  fprintf(out, "\nstatic int is_right(%s result) {\n  return %s;\n}\n", p->call.type[0], test);
  if (call_exits(p))
    fputs("\n#include <stdlib.h>\nstatic int has_returned;\n"
          "__attribute__((destructor)) static void refuse_exit(void) {\n"
          "  if (!has_returned) _Exit(1);\n}\n",
          out);
}

static void put_wide(FILE *out, const char *label, const char *value, const char *expected) {
  fprintf(out,
          "  printf(\"%s 0x%%016llx%%016llx, expected %s\\n\",\n"
          "         (unsigned long long)(%s >> 64), (unsigned long long)%s);\n",
          label, expected, value, value);
}

static void put_result(FILE *out, const struct program *p) {
  struct type type = p->got_type;
  char text[VALUE_TEXT_SIZE];
  const char *expected = value_text(p->suite.op.result, p->answer, text);
  if (goes_by_bits(p) && type.width > 64)
    put_wide(out, "got the bits", "bits_of(got)", expected);
  else if (goes_by_bits(p))
    fprintf(out,
            "  printf(\"got the bits %%#llx, expected %s\\n\", "
            "(unsigned long long)bits_of(got));\n",
            expected);
  else if (type_is_float(type))
    fprintf(out, "  printf(\"got %s, expected %s\\n\", got);\n", type.width > 64 ? "%La" : "%a",
            expected);
  else if (type.width > 64)
    put_wide(out, "got", "got", expected);
  else
    fprintf(out, "  printf(\"got %s, expected %s\\n\", (%slong long)got);\n",
            type_is_signed(type) ? "%lld" : "%llu", expected,
            type_is_signed(type) ? "" : "unsigned ");
}

/* The two zeros are equal, though their ranks are not. */
static void conclude_order(FILE *out, const struct program *p) {
  struct type type = p->suite.op.result;
  bool rose = float_rank(type, p->example->got) > float_rank(type, p->example->earlier_got);
  const char *order = rose ? "greater" : "less";
  char sign = rose ? '>' : '<';
  if (goes_by_bits(p)) {
    put_result(out, p);
    fprintf(out,
            "  int both_zero = !(%s)((bits_of(got) | bits_of(got0)) << 1);\n"
            "  int out_of_order = rank(got) %c rank(got0) && !both_zero;\n"
            "  if (out_of_order) puts(\"it must not be %s than the result for t0\");\n"
            "  return out_of_order",
            bits_type(p), sign, order);
  } else {
    fprintf(out,
            "  printf(\"t0 gives %%La and t gives %%La, which must not be %s\\n\",\n"
            "         (long double)got0, (long double)got);\n  return got %c got0",
            order, sign);
  }
  fputs(" || !is_right(got);\n", out);
}

void program_conclude(FILE *out, const struct program *p) {
  if (call_exits(p)) fputs("  has_returned = 1;\n", out);
  if (p->fault->rule == RULE_MONOTONIC) {
    conclude_order(out, p);
    return;
  }
  bool is_about_flags = p->fault->rule == RULE_FLAGS;
  if (is_about_flags)
    fputs("  int raised = fetestexcept(FE_OVERFLOW | FE_INVALID);\n"
          "  puts(raised ? \"it raised overflow or invalid\" : \"it raised neither\");\n",
          out);
  put_result(out, p);
  fprintf(out, "  return %s!is_right(got);\n", is_about_flags ? "raised || " : "");
}
