#include "runner/judge/via_shim.h"

#include "runner/build/cache.h"
#include "runner/shim/files_read.h"
#include "runner/shim/via_pipe.h"
#include "runner/util/fail.h"

#include <sys/stat.h>
#include <unistd.h>

enum { ENDING_SECONDS = 2 };

static struct connection program;
static struct trace *worker_trace;
static struct numcert_descriptor shim;

static struct {
  const struct words *files;
  const char *log;
  off_t size; /* when it was last read */
  bool has_more;
} watch;

/* The trace's message is for the finding, should the program hang or end. */
static void take_answer(struct answer *answer) {
  while (via_read(&program, answer) && answer->state == ANSWER_AWAITED)
    snprintf(worker_trace->message, sizeof worker_trace->message,
             "its answer was short, with %zu of %zu bytes", answer->got, answer->wanted);
  if (answer->state == ANSWER_SURPLUS)
    trace_quit(worker_trace, END_PROTOCOL, "%s", via_surplus_text(answer));
  if (answer->state == ANSWER_CUT) {
    worker_trace->host_status = connection_stop(&program, ENDING_SECONDS);
    trace_quit(worker_trace, END_HOST_LOST, "the program ended");
  }
  *worker_trace->message = 0;
}

static void call(void *out, const void *a, const void *b, const void *c, size_t n,
                 const void *function) {
  struct answer answer = via_ask(&program, function, (const void *[]){a, b, c}, n);
  take_answer(&answer);
  memcpy(out, answer.bytes, answer.wanted);
}

static const struct numcert_descriptor *describe(void) { return &shim; }

shim_function *via_shim_start(const struct via *via, struct trace *trace) {
  struct numcert_entry *entries = allocate(via->count, sizeof *entries);
  for (size_t i = 0; i < via->count; i++)
    entries[i] = (struct numcert_entry){"", call, &via->function[i], .form = NUMCERT_LOOP};
  shim = (struct numcert_descriptor){NUMCERT_ABI_VERSION, sizeof shim, sizeof *entries,
                                     (uint32_t)via->count, .entries = entries};
  worker_trace = trace;
  watch.files = via->files;
  watch.log = watch.files ? KEPT("%s/files-read-%d", work_folder(), getpid()) : NULL;
  program = connection_to_command(
      watch.log ? traced_command(via->command, watch.log) : via->command, STDERR_FILENO);
  if (via->answered) { /* its start is no part of the time that a call may take */
    struct answer answer = via_ask_about(&program, via->answered, via->x);
    take_answer(&answer);
  }
  return describe;
}

bool via_shim_has_read_more(void) {
  struct stat status;
  if (!watch.log || watch.has_more) return watch.has_more;
  if (stat(watch.log, &status) != 0) return true;
  if (status.st_size == watch.size) return false;
  watch.size = status.st_size;
  struct words paths = {0};
  watch.has_more = files_read(watch.log, &paths);
  FOR_EACH (path, paths.word, paths.count)
    watch.has_more |= !words_hold(watch.files, *path) && access(*path, R_OK) == 0;
  words_free(&paths);
  return watch.has_more;
}
