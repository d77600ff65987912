#include "runner/judge/trace.h"
#include "suites/suite.h"

#include <stdarg.h>
#include <stdio.h>
#include <unistd.h>

void trace_quit(struct trace *trace, enum end end, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(trace->message, sizeof trace->message, format, arguments);
  va_end(arguments);
  trace->end = end;
  _exit(1);
}

void trace_break(struct trace *trace, enum rule rule) {
  trace->breakage = rule;
  trace_quit(trace, END_BREAKAGE, "%s", rule_name(rule));
}
