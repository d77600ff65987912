/* numcert's end of the wire to a shim in another process; host/serve.h has the protocol. */
#ifndef RUNNER_SHIM_CONNECTION_H
#define RUNNER_SHIM_CONNECTION_H

#include "runner/build/build.h"
#include "runner/host/serve.h"

#include <sys/types.h>

struct connection {
  pid_t pid; /* also its process group */
  int requests, replies;
  double deadline; /* by seconds_now, or 0 */
};

struct listing {
  char *suite, *variant;
  char *statement; /* of an entry with no function: the cause of an absence, or a part of a contract
                    */
  struct wire_entry entry;
};

struct description {
  char *error;
  uint32_t pointer_bits, long_double_digits, disturbed, entries;
  char *name, *version, *compiler, *flags;
  struct listing *listing;
};

/* What the shim's process has loaded. A later area overrides an earlier one. */
struct process_layout {
  char *architecture;
  uint64_t routine[ROUTINES];
  size_t areas;
  struct area *area;
};

/* In a new child: restores signals, and sends its output to
 * `messages` or, if that is negative, nowhere. It closes every other file but `first` and `second`.
 */
void child_isolate(int messages, int first, int second);
/* Loads a shared object into this process; null and a message on failure. */
shim_function *shim_load(const struct shim_file *file, const char **error);

struct connection connection_start(const struct shim_file *file, int messages);
/* The same for a shell command, with the pipes as its standard input and output. */
struct connection connection_to_command(const char *command, int messages);
/* These return false if the other process ended or the deadline passed. */
bool connection_describe(struct connection *connection, struct description *description);
bool connection_constants(struct connection *connection, uint32_t entry, struct type type,
                          size_t count, void *values);
/* Adds the path and the digest of each of its libraries; the digest of one it cannot read is "". */
bool connection_libraries(struct connection *connection, struct words *paths,
                          struct words *digests);
bool connection_call(struct connection *connection, const struct call *call, void *const in[3],
                     void *out, uint8_t *flags, unsigned *trouble);
bool connection_layout(struct connection *connection, struct process_layout *layout);
bool connection_entry(struct connection *connection, uint32_t entry, uint64_t *function,
                      uint64_t *context);
bool connection_memory(struct connection *connection, uint64_t address, size_t size, void *bytes);
/* The name of what lies there, or ""; kept. */
const char *connection_symbol(struct connection *connection, uint64_t address);
/* Returns its wait status; one that is still running after `patience` seconds is killed. */
int connection_stop(struct connection *connection, double patience);

void description_free(struct description *description);

#endif
