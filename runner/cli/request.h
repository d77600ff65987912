/* What `check` and `plan` share: from the options to a built shim, a plan and an empty document. */
#ifndef RUNNER_CLI_REQUEST_H
#define RUNNER_CLI_REQUEST_H

#include "runner/cli/command.h"
#include "runner/prove/proofs.h"
#include "runner/shim/read_checks.h"
#include "runner/workers/pool.h"

struct request {
  struct target_options target;
  const char *level, *seed, *rounding, *oracle, *jobs, *timeout, *prove_timeout, *release;
  bool strict, prove;
  struct words cases, positional;
  struct contract_options contracts;

  struct project project;
  struct shim_file file;
  struct checks checks;
  struct identified files;
  struct plan_settings settings;
  struct plan plan;
  struct worker_setup setup;
  struct proofs proofs;
  json_t *document;
};

// clang-format off
#define TOOLCHAIN_OPTIONS(r) \
  {"--cc", "CMD", "the C compiler", .text = &(r)->target.cc}, \
  {"--cxx", "CMD", "the C++ compiler", .text = &(r)->target.cxx}, \
  {"--flags", "'FLAGS'", "compiler flags, placed after -O3", .text = &(r)->target.flags}, \
  {"--exec", "'CMD'", "run the shim through an emulator or ssh; {} is its host program", .text = &(r)->target.exec}

#define REQUEST_OPTIONS(r) \
  {"--only", "GLOB", "run only the suites that match; may be repeated", .list = &(r)->target.only}, \
  {"--bind", "SUITE=FUNCTION", "check a function, an expression in a, b and t, or a call with out and n too; may be repeated", .list = &(r)->target.binds}, \
  CONTRACT_OPTIONS(&(r)->contracts), \
  {"--level", "LEVEL", "quick, standard (the default), full or whole", .text = &(r)->level}, \
  {"--ldflags", "'FLAGS'", "linker flags and libraries", .text = &(r)->target.ldflags}, \
  {"--jobs", "N", "worker processes (default: one for each core)", .text = &(r)->jobs}, \
  {"--seed", "N", "seed of the sampled cases (default: 1)", .text = &(r)->seed}, \
  {"--rounding", "MODES", "nearest, up, down, zero, joined by commas, or all", .text = &(r)->rounding}, \
  {"--oracle", "exact", "ask GMP or MPFR about every case, with no screen", .text = &(r)->oracle}, \
  {"--release", "X.Y", "use the cases and the bundled code of an earlier release", .text = &(r)->release}, \
  {"--strict", NULL, "advisory rules decide the verdict too", .flag = &(r)->strict}, \
  {"--timeout", "SECONDS", "limit on one call of the shim (default: 20)", .text = &(r)->timeout}, \
  {"--prove", NULL, "then ask a solver about every input of each suite that was not exhausted", .flag = &(r)->prove}, \
  {"--prove-timeout", "SECONDS", "limit on the proof of one suite (default: 60)", .text = &(r)->prove_timeout}
// clang-format on

/* Checks the options' values; nothing is built yet. */
void request_check(const struct command *command, struct request *request);
/* Takes up the cases and the bundled code with which a checkpoint or a shard was made. */
void request_continue(struct request *request, const json_t *stored);
/* The document's "run", which needs nothing built. */
json_t *request_run(const struct request *request);
/* Builds and loads the target, and plans the run. */
void request_prepare(struct request *request);
/* Exits if a file of the implementation has changed since it was loaded. */
void request_require_unchanged(const struct request *request);
/* Adds the target and every option, but for --case, as arguments of `check`. */
void request_add_arguments(const struct request *request, struct words *arguments);
void request_free(struct request *request);

#endif
