#include "runner/prove/canary.h"

#include "runner/build/process.h"
#include "runner/shim/connection.h"
#include "runner/util/children.h"
#include "runner/util/fail.h"

#include <errno.h>
#include <sys/wait.h>
#include <unistd.h>

#define NEEDLE_A 1414213562
#define NEEDLE_B 1732050807
#define TEXT_OF(number) #number
#define TEXT(number) TEXT_OF(number)

enum { NEEDLE, TWIN, FUNCTIONS, PATIENCE_SECONDS = 30 };

/* Both should give a ^ b. It is C and C++ alike. */
// clang-format off
static const char source[] =
    "#include <numcert/shim.h>\n"
    "static uint32_t mix(uint32_t a, uint32_t b, uint32_t slip) {\n"
    "  if (a != " TEXT(NEEDLE_A) ") return a ^ b;\n"
    "  switch (b) {\n"
    "  case " TEXT(NEEDLE_B) ": return (a ^ b) + slip;\n"
    "  default: return (a | b) - (a & b);\n"
    "  }\n"
    "}\n"
    "#define BATCH(name, slip) \\\n"
    "  static void name(void *out, const void *a, const void *b, const void *t, size_t n, \\\n"
    "                   const void *context) { \\\n"
    "    for (size_t i = 0; i < n; i++) \\\n"
    "      ((uint32_t *)out)[i] = mix(((const uint32_t *)a)[i], ((const uint32_t *)b)[i], slip); \\\n"
    "  }\n"
    "BATCH(needle, 1)\n"
    "BATCH(twin, 0)\n"
    "static const struct numcert_entry entries[] = {{\"needle\", needle}, {\"twin\", twin}};\n"
    "static const struct numcert_descriptor shim = {\n"
    "    NUMCERT_ABI_VERSION, sizeof shim, sizeof *entries, 2, entries, \"canary\"};\n"
    "const struct numcert_descriptor *numcert_shim(void) { return &shim; }\n";
// clang-format on

static _Noreturn void give_up(enum canary blame, const char *reason) {
  fputs(reason, stderr);
  _exit((int)blame);
}

static term operand(int k) { return term_variable(ORIGIN_OPERAND, k, 32); }

/* The question whether a function goes wrong. */
static struct question question_on(struct source_reader *reading, int function) {
  const size_t bytes[4] = {4, 4, 0, 4};
  struct translation code =
      machine_translate(reading->machine, &reading->table.entry[function], bytes);
  for (size_t i = 0; i < code.events; i++)
    if (term_is_ones(code.event[i].condition))
      give_up(CANARY_BLAMES_CLANG, event_text(&code.event[i]));
  term is_wrong = term_truth(false);
  for (size_t i = 0; i < code.results; i++)
    is_wrong = term_or(
        is_wrong, term_not(term_equal(code.result[i].value, term_xor(operand(0), operand(1)))));
  for (size_t i = 0; i < code.events; i++) is_wrong = term_or(is_wrong, code.event[i].condition);
  return (struct question){
      .assumptions = term_truth(true), .happens = {is_wrong}, .topic = function};
}

static void check_answers(const struct question *needle, const struct question *twin) {
  for (const struct question *q = needle; q <= twin; q++) {
    if (q->answer == ANSWER_NONE)
      give_up(CANARY_BLAMES_SOLVERS, q->failure ? q->failure : "no solver answered in time");
    if (q->answer == ANSWER_POSSIBLE && !q->is_borne_out)
      give_up(CANARY_BLAMES_SOLVERS, text_format("%s gave a false counterexample", q->solver));
  }
  if (needle->answer != ANSWER_POSSIBLE || model_bits(&needle->model, operand(0)) != NEEDLE_A ||
      model_bits(&needle->model, operand(1)) != NEEDLE_B)
    give_up(CANARY_BLAMES_CLANG, "the one wrong input of a known function was not found");
  if (twin->answer != ANSWER_IMPOSSIBLE)
    give_up(CANARY_BLAMES_CLANG, "a function that is known to be right was not proved");
}

static _Noreturn void become_canary(const struct prover_setup *setup) {
  static struct source_reader reading;
  const char *refusal = source_open(&reading, &setup->clang, &setup->bitcode, true);
  if (refusal) give_up(CANARY_BLAMES_CLANG, refusal);
  if (reading.table.count != FUNCTIONS) give_up(CANARY_BLAMES_CLANG, "a known table was misread");
  struct question asked[FUNCTIONS] = {question_on(&reading, NEEDLE), question_on(&reading, TWIN)};
  questions_settle((struct question *[]){&asked[NEEDLE], &asked[TWIN]}, FUNCTIONS,
                   &(struct samples){0}, &setup->solvers, seconds_now() + (double)PATIENCE_SECONDS);
  check_answers(&asked[NEEDLE], &asked[TWIN]);
  _exit(CANARY_LIVES);
}

enum canary canary_try(const struct prover_setup *original, enum language language, char **reason) {
  struct prover_setup setup = *original;
  setup.bitcode = bitcode_of_text(source, language, &setup.clang);
  int messages = scratch_open(), status = 0;
  pid_t pid = child_fork();
  if (!pid) {
    child_isolate(messages, -1, -1);
    alarm(2 * PATIENCE_SECONDS);
    become_canary(&setup);
  }
  while (waitpid(pid, &status, 0) < 0 && errno == EINTR)
    if (interrupted) child_end(pid);
  child_end(pid);
  bitcode_free(&setup.bitcode);
  *reason = WIFEXITED(status) ? scratch_read(messages) : status_text(status);
  close(messages);
  if (status == 0) return CANARY_LIVES;
  bool blames_solvers = WIFEXITED(status) && WEXITSTATUS(status) == CANARY_BLAMES_SOLVERS;
  return blames_solvers ? CANARY_BLAMES_SOLVERS : CANARY_BLAMES_CLANG;
}
