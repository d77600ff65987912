/* The folders that builds use. Both are private to the user.
 *
 * An object is reused only if its preprocessed source, flags, compiler and assembler are all
 * unchanged, and it is removed after 30 days without use. An object is never reused if it may
 * depend on some other file, through `.incbin`, profiling data, a plugin or a precompiled header
 * of your own. */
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
