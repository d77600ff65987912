/* The oracle's cases for a compile-time rule, as a file that the rule's source includes. */
#ifndef RUNNER_BUILD_RULE_CASES_H
#define RUNNER_BUILD_RULE_CASES_H

#include "runner/build/manifest.h"

/* `list` is the rule's "oracle_cases", whose entries each have one suite and some "flags". Each
 * case becomes a line CASE(flags, is_inside, operands, answer, "operands", "answer"), where a value
 * is a bit pattern written NUMCERT_BITS(high, low). Returns how many there are. */
size_t rule_cases_write(const struct manifest_list *list, const char *path);

#endif
