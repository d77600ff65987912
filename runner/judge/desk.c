#include "runner/judge/desk.h"

#include "runner/host/image.h"

#include <stdarg.h>
#include <unistd.h>

void desk_quit(struct desk *desk, int end, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(desk->trace->message, sizeof desk->trace->message, format, arguments);
  va_end(arguments);
  desk->trace->end = (unsigned)end;
  _exit(1);
}

void desk_break(struct desk *desk, enum rule rule) {
  desk->trace->breakage = rule;
  desk_quit(desk, END_BREAKAGE, "%s", rule_name(rule));
}

static void open_shim(struct desk *desk, const struct shim_file *file) {
  const char *error = "its host program ended";
  if (file->exec) {
    struct description description;
    desk->host = connection_start(file, STDERR_FILENO);
    desk->trace->host = desk->host.pid;
    if (connection_describe(&desk->host, &description))
      error = *description.error ? description.error : NULL;
  } else {
    bool disturbed;
    shim_function *function = shim_load(file, &error);
    if (function) desk->shim = shim_open(function, &error, &disturbed);
  }
  if (error) desk_quit(desk, END_SETUP, "%s", error);
  desk->trace->loaded = true;
}

void desk_open(struct desk *desk, const struct shim_file *file) {
  desk->generated = block_new();
  desk->marks = block_array();
  desk->safe = block_new();
  desk->first_marks = block_array();
  desk->flags = block_array();
  desk->raw = block_array();
  for (int i = 0; i < 3; i++) desk->scratch[i] = block_array();
  for (int i = 0; i < 2; i++) desk->results[i] = block_array();
  desk->held = (struct held){.got = block_array(), .raw = block_array(), .marks = block_array()};
  open_shim(desk, file);
  desk->loads = image_loads();
}
