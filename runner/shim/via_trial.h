/* A first try of a program of --via, before any result of its is believed. The protocol has no
 * framing, so a program that breaks it would otherwise be accused of wrong values. */
#ifndef RUNNER_SHIM_VIA_TRIAL_H
#define RUNNER_SHIM_VIA_TRIAL_H

#include "runner/shim/checks.h"
#include "runner/shim/identity.h"

/* Calls each check's function on a case of its domain, and exits with the cause unless all is as
 * the protocol says. Then it records the program's identity. */
void via_try(struct via *via, const struct checks *checks, double timeout,
             struct implementation *implementation, struct identified *files);

#endif
