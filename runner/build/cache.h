/* The folders that builds use. Both are private to the user. */
#ifndef RUNNER_BUILD_CACHE_H
#define RUNNER_BUILD_CACHE_H

/* Keeps object files between runs: $NUMCERT_CACHE, or numcert in the user's cache folder. If that
 * is missing or not private, this is the work folder, and nothing is kept. */
const char *cache_folder(void);
/* This run's own, removed when it exits. Programs can be run from it. */
const char *work_folder(void);
/* Shows other machines that share the cache that the run is alive. Call it now and then. */
void work_folder_touch(void);

#endif
