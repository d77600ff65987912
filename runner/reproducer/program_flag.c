/* How a reproducer tries a sticky flag. */
#include "runner/build/scalars.h"
#include "runner/reproducer/program.h"
#include "suites/specification/suite.h"

enum { SHORT_ARRAY = 128, LONGEST_ARRAY = 2048 };
static const char names[] = "abt";

/* Whether zeros may stand beside the case without a say in the flag. */
static bool takes_zeros(const struct program *p, unsigned scalars) {
  bits x[3] = {0}, unused;
  for (int k = 0; k < 3; k++) x[k] = scalars >> k & 1 ? p->example->x[k] : 0;
  return !p->fault->outcome->terms.condition && suite_answer(&p->suite, x, MODE_NEAREST, &unused) &&
         !case_raises_flag(&p->suite, x);
}

/* Returns the call. */
static const char *put_arrays(FILE *out, const struct program *p) {
  const struct operation *op = &p->suite.op;
  unsigned scalars = scalars_in(p->call.value), spread = takes_zeros(p, scalars) ? ~scalars : 0;
  const char *arguments = "", *result = p->call.type[0];
  fprintf(out,
          "  static %1$s got[2][%2$d], results[%2$d] __attribute__((aligned(64)));\n"
          "  for (int n = 1; n <= %3$d; n += n < %4$d ? 1 : n)\n"
          "  for (int at = 0; at <= n; at++) /* the last time, at every place */\n"
          "  for (int layout = 0; layout < %5$d; layout++) /* aligned, unaligned, in place */\n"
          "  for (int before = 0; before < 2; before++) {\n"
          "    int offset = layout == 1;\n",
          result, 2 * LONGEST_ARRAY, LONGEST_ARRAY, SHORT_ARRAY,
          text_equal(result, p->call.type[1]) ? 3 : 2);
  for (int k = 0; k < op->arity && k < 3; k++) {
    fprintf(out,
            "    static %1$s %2$cs[%3$d] __attribute__((aligned(64)));\n"
            "    for (int i = 0; i < n; i++) %2$cs[offset + i] = ",
            p->call.type[k + 1], names[k], 2 * LONGEST_ARRAY);
    fprintf(out, spread >> k & 1 ? "i == at || at == n ? %c : 0;\n" : "%c;\n", names[k]);
    arguments = KEPT("%s%cs + offset, ", arguments, names[k]);
  }
  fprintf(out, "    %1$s *to = layout == 2 ? (%1$s *)as : results + offset;\n", result);
  return KEPT(
      "under_test(%sto, (size_t)n);\n    for (int i = 0; i < n; i++) got[before][i] = to[i]",
      arguments);
}

static const char *put_scalars(FILE *out, const struct program *p) {
  fprintf(out, "  %s got[2][1];\n  for (int n = 1, before = 0; before < 2; before++) {\n",
          p->call.type[0]);
  return KEPT("*got[before] = under_test(%.*s)", 3 * p->suite.op.arity - 2, "a, b, t");
}

void program_try_flag(FILE *out, const struct program *p) {
  const char *flag = p->fault->outcome->terms.flag;
  const char *call = p->call.takes_arrays ? put_arrays(out, p) : put_scalars(out, p);
  fprintf(out,
          "    (%s) = before;\n    %s;\n    int after = (%s) != 0, expected = %s;\n"
          "    if (after != expected) {\n"
          "      printf(\"the flag was %%d and is now %%d, expected %%d\\n\", before, after, "
          "expected);\n"
          "      return 1;\n    }\n"
          "    for (int i = 0; before && i < n; i++)\n      if (got[0][i] != got[1][i]) {\n"
          "        puts(\"the result changes if the flag was set\");\n        return 1;\n      }\n"
          "  }\n  puts(\"the flag is right\");\n  return 0;\n",
          flag, call, flag, case_raises_flag(&p->suite, p->example->x) ? "1" : "before");
}
