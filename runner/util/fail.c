#include "runner/util/fail.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

volatile sig_atomic_t interrupted;

static const char *error_place;

void errors_start_with(const char *place) { error_place = place; }

static void print_message(const char *format, va_list arguments) {
  fputs("numcert: ", stderr);
  if (error_place) fprintf(stderr, "%s: ", error_place);
  vfprintf(stderr, format, arguments);
  fputc('\n', stderr);
}

static char last_words[4096];
static enum exit_status last_status;

void die(enum exit_status status, const char *format, ...) {
  va_list arguments, again;
  va_start(arguments, format);
  va_copy(again, arguments);
  vsnprintf(last_words, sizeof last_words, format, again);
  print_message(format, arguments);
  va_end(again);
  va_end(arguments);
  last_status = status;
  exit((int)status);
}

/* The leak checker asks this. An error exits from where it is found, and frees nothing. */
// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
int __lsan_is_turned_off(void) { return *last_words != 0; }

const char *fatal_error(void) { return last_words; }
enum exit_status fatal_status(void) { return last_status; }

void say(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  print_message(format, arguments);
  va_end(arguments);
}

void *allocate(size_t count, size_t size) {
  void *memory = calloc(count ? count : 1, size);
  if (!memory) die(EXIT_USAGE, "out of memory");
  return memory;
}

void *reallocate(void *memory, size_t count, size_t size) {
  memory = reallocarray(memory, count ? count : 1, size);
  if (!memory) die(EXIT_USAGE, "out of memory");
  return memory;
}

static void note_interrupt(int number) { interrupted = number; }

void catch_interrupts(void) {
  struct sigaction action = {.sa_handler = note_interrupt}, before;
  sigaction(SIGINT, &action, NULL);
  sigaction(SIGTERM, &action, NULL);
  if (sigaction(SIGHUP, NULL, &before) == 0 &&
      before.sa_handler != SIG_IGN) /* as nohup leaves it */
    sigaction(SIGHUP, &action, NULL);
}

double seconds_now(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}
