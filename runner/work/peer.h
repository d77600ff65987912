/* numcert's end of the wire to a shim in another process; host/serve.h has the protocol. */
#ifndef RUNNER_WORK_PEER_H
#define RUNNER_WORK_PEER_H

#include "runner/build/build.h"
#include "runner/host/serve.h"

#include <sys/types.h>

struct peer {
  pid_t pid; /* also its process group */
  int requests, replies;
  double deadline; /* by seconds_now, or 0 */
};

struct listing {
  char *suite, *variant, *absence;
  struct wire_entry entry;
};

struct description {
  char *error;
  uint32_t pointer_bits, disturbed, entries;
  char *name, *version, *compiler, *flags;
  struct listing *listing;
};

/* In a new child: ties its life to the parent's, restores signals, and sends its output to
 * `messages` or, if that is negative, nowhere. It closes every other file but `first` and `second`.
 */
void child_isolate(int messages, int first, int second);
/* Loads a shared object into this process; null and a message on failure. */
shim_function *shim_load(const struct shim_file *file, const char **error);

struct peer peer_start(const struct shim_file *file, int messages);
/* These return false if the peer ended or the deadline passed. */
bool peer_describe(struct peer *peer, struct description *description);
bool peer_constants(struct peer *peer, uint32_t entry, struct type type, size_t count,
                    void *values);
/* Adds the path and the digest of each of its libraries; the digest of one it cannot read is "". */
bool peer_libraries(struct peer *peer, struct words *paths, struct words *digests);
bool peer_call(struct peer *peer, const struct call *call, void *const in[3], void *out,
               uint8_t *flags, unsigned *trouble);
/* Returns its wait status; one that is still running after `patience` seconds is killed. */
int peer_stop(struct peer *peer, double patience);

void description_free(struct description *description);

#endif
