/* The Clang that reads a shim's sources for a proof. */
#ifndef RUNNER_BUILD_CLANG_H
#define RUNNER_BUILD_CLANG_H

#include "runner/build/project.h"

struct clang {
  struct words command; /* empty if there is none */
  bool is_own;          /* it is the compiler that builds the shim */
  char *name;           /* its own line: "Debian clang version 22.1.8" */
  int version, place;   /* `place` is among the candidates */
  char *library_folder; /* where its LLVM may be */
};

/* The project's own compiler if that will do, and otherwise the newest that is installed. The
 * candidates before `first_place` are passed over. */
struct clang clang_find(const struct project *project, int least_version, int first_place);
void clang_free(struct clang *clang);

/* Adds the words of a command that come before its first flag. */
void add_program_of(struct words *words, const struct words *command);
/* 0 for another compiler. */
int clang_version(const struct words *command);
/* What a command prints when it gets some more words, for the caller to free; null if it fails. */
char *compiler_answer(const struct words *command, const char *question);

#endif
