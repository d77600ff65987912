/* A way from one side of an implementation to formulas. */
#ifndef RUNNER_PROVE_FRONT_END_H
#define RUNNER_PROVE_FRONT_END_H

#include "runner/result/proof.h"
#include "runner/shim/checks.h"
#include "runner/shim/connection.h"
#include "runner/translate/translation.h"
#include "runner/util/sum.h"

/* The function behind one entry of the shim's table, as formulas. */
struct entry_formulas {
  const struct form *form; /* the first that calls the entry */
  struct translation translation;
};

struct formulas {
  size_t count;
  struct entry_formulas *entry;
  bool lengths[CALL_CASES + 1]; /* of the arrays that they hold for; none if that is any length */
};
/* formulas.c */
void formulas_digest(const struct formulas *formulas, char digest[SUM_TEXT_SIZE]);

#define OWN_ENVIRONMENT_REFUSAL \
  "it sets a floating-point environment of its own, which the prover does not follow"

struct front_end {
  enum side side;
  /* Adds the formulas of a form's entry. `bytes` is as for machine_translate. Returns why there are
   * none, or null. */
  const char *(*translate)(void *reader, const struct check *check, const struct form *form,
                           const size_t bytes[4], struct formulas *formulas);
  void *reader;
};

/* source.c: the source, as Clang's IR. */
struct source_reader {
  struct machine *machine;
  struct ir_table table;
};
/* Loads LLVM into this process, and reads the bitcode. Returns why nothing can be proved, or null.
 * `is_bound` says that numcert wrote the table, so that no constructor has a hand in it. */
const char *source_open(struct source_reader *reader, const struct clang *clang,
                        const struct bitcode *bitcode, bool is_bound);
struct front_end source_front_end(struct source_reader *reader);

/* machine_code.c: the memory of a process that has loaded the shim. LLVM's disassemblers must be
 * loaded. Returns why nothing can be proved, or null and the machine's name. */
const char *machine_code_open(struct front_end *front_end, struct connection *shim,
                              const char *lifter, bool has_own_environment, const char **machine);

#endif
