/* A program of --via as a shim in a worker's process, so that it is called as any other is. */
#ifndef RUNNER_JUDGE_VIA_SHIM_H
#define RUNNER_JUDGE_VIA_SHIM_H

#include "runner/build/via.h"
#include "runner/host/invoke.h"
#include "runner/judge/trace.h"

/* Starts the program, and waits until it answers. If it ends, or breaks the protocol, so does the
 * worker, through its trace. */
shim_function *via_shim_start(const struct via *via, struct trace *trace);
/* Whether a program that this process started has read a file that does not identify it. */
bool via_shim_has_read_more(void);

#endif
