/* "This implementation, run this way": all that can change a result, as digests of its parts.
 * result/mismatch.c compares two of them. */
#ifndef RUNNER_SHIM_IDENTITY_H
#define RUNNER_SHIM_IDENTITY_H

#include "runner/shim/connection.h"

#include <time.h>

/* The files on this machine that an identity rests on, and how each stood when it was read. */
struct identified {
  struct words paths, stamps;
};

/* Sets an implementation's `identity`, and its `unidentified` if some part cannot
 * be read. The process at `connection` has just loaded the shim. False if it ended. */
bool identity_record(struct implementation *implementation, const struct shim_file *file,
                     struct connection *connection, double timeout, struct identified *files);
/* The same for the program of --via, which reads some files. */
void identity_record_files(struct implementation *implementation, const char *command,
                           const struct words *paths, double timeout, struct identified *files);

/* Workers load the files anew, so one that changes during a run mixes two implementations. These
 * return such a file, and one that was written after some time; or null. */
const char *identified_changed(const struct identified *files);
const char *identified_newer(const struct identified *files, struct timespec time);
void identified_free(struct identified *files);

#endif
