/* The sources for the sections of a contract file.
 *
 * Where it can be, each call is a source of its own, so that an edit compiles one again and no
 * others. Each such source includes the target, which a header allows. So does a source file, if
 * GCC is told that each copy is a whole program and no other code is linked that could refer to it.
 * Otherwise, and for a proof, the calls share one source, as those of --bind do. */
#ifndef RUNNER_BUILD_SECTIONS_H
#define RUNNER_BUILD_SECTIONS_H

#include "runner/build/project.h"

/* Gives up the bundled sections whose functions the target does not declare, and compiles the
 * sources among the linker's options. */
void sections_prepare(struct project *project);
void sections_add_sources(struct project *project);
/* Gives up those whose functions the linker's messages call undefined. Returns whether there were
 * any. */
bool sections_give_up_undefined(struct project *project, const char *messages);

#endif
