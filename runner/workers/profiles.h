/* Which profile a failing function does follow. */
#ifndef RUNNER_WORKERS_PROFILES_H
#define RUNNER_WORKERS_PROFILES_H

#include "runner/workers/pool.h"

struct profile_search {
  const struct run *run;
  const struct settings *settings; /* of that run */
  /* Called several times a second; may be null. */
  void (*on_progress)(const char *suite, void *context);
  void *context;
};

/* Tries each failing suite of the run under its other profiles, and records one that it passes at
 * level quick, in every form. That takes about as long as level quick does. */
void find_profiles(const struct profile_search *search);

#endif
