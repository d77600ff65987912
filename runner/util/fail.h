/* Exit statuses, fatal errors, and allocation that cannot fail. */
#ifndef RUNNER_UTIL_FAIL_H
#define RUNNER_UTIL_FAIL_H

#include <signal.h>
#include <stddef.h>

enum exit_status { EXIT_CONFORMS, EXIT_FAULTY, EXIT_USAGE, EXIT_INCOMPLETE, EXIT_INTERNAL };

/* Prints "numcert: MESSAGE" to standard error and exits. */
_Noreturn __attribute__((format(printf, 2, 3))) void die(enum exit_status status,
                                                         const char *format, ...);
/* Until the next call, messages start with a place such as "FILE:LINE", unless it is null. */
void errors_start_with(const char *place);
/* For an exit handler: the start of that message, or "". */
const char *fatal_error(void);
/* The status that die was given. */
enum exit_status fatal_status(void);
__attribute__((format(printf, 1, 2))) void say(const char *format, ...);

/* Zeroed memory. */
__attribute__((returns_nonnull)) void *allocate(size_t count, size_t size);
__attribute__((returns_nonnull)) void *reallocate(void *memory, size_t count, size_t size);

/* After catch_interrupts, SIGINT, SIGTERM and SIGHUP set this instead of ending the program. */
extern volatile sig_atomic_t interrupted;
void catch_interrupts(void);

double seconds_now(void);

#endif
