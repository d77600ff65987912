/* Calls a shim's batch function in one of the call patterns, and watches what it does.
 *
 * This folder needs only libc: it is part of numcert, and is also compiled for the target of
 * --exec. */
#ifndef RUNNER_HOST_INVOKE_H
#define RUNNER_HOST_INVOKE_H

#include <numcert/shim.h>
#include <stdbool.h>

enum pattern {
  PATTERN_LOOP,      /* one call with a whole aligned block: the vector body */
  PATTERN_TAIL,      /* one call for each case: the tail */
  PATTERN_LENGTHS,   /* every length from 1 to 255 */
  PATTERN_UNALIGNED, /* each array at another odd offset */
  PATTERN_IN_PLACE,  /* `out` is `a` */
  PATTERN_SCALAR,
  PATTERN_CONSTANT, /* one call for each run of equal constants */
  /* These combine the others, at every length from 1 to 2,047. */
  PATTERN_UNALIGNED_LENGTHS,
  PATTERN_IN_PLACE_LENGTHS, /* aligned and unaligned in turn */
  /* One call of an entry that tries a sticky flag. */
  PATTERN_FLAG,
  PATTERN_FLAG_AMONG,
  /* These make calls of WINDOW elements, in which the judge has put each case at every place. */
  PATTERN_PLACES,
  PATTERN_UNALIGNED_PLACES,
  PATTERN_IN_PLACE_PLACES,
  PATTERN_COUNT
};

enum { CALL_CASES = 2048, CALL_ELEMENT = 16, CALL_MARGIN = 1024 };

/* So many elements leave some over after a vector body of any width, and after each narrower one
 * that may follow it. The windows of a block all have the same alignment. */
enum { WINDOW = 127, WINDOW_STRIDE = 128 };

/* A call's salt chooses its lengths and offsets. This many go through all of a pattern's. */
uint32_t pattern_salts(enum pattern pattern);
static inline bool pattern_is_in_place(uint32_t pattern) {
  return pattern == PATTERN_IN_PLACE || pattern == PATTERN_IN_PLACE_LENGTHS ||
         pattern == PATTERN_IN_PLACE_PLACES;
}
static inline bool pattern_has_places(uint32_t pattern) { return pattern >= PATTERN_PLACES; }
static inline bool pattern_tries_flag(uint32_t pattern) {
  return pattern == PATTERN_FLAG || pattern == PATTERN_FLAG_AMONG;
}
static inline bool pattern_combines(uint32_t pattern) {
  return pattern == PATTERN_UNALIGNED_LENGTHS || pattern == PATTERN_IN_PLACE_LENGTHS;
}

/* An unaligned array starts at one of so many elements, and the next array a skew further on. */
enum { OFFSETS = 32, OFFSET_SKEW = 10 };
static inline bool pattern_has_offsets(uint32_t pattern) {
  return pattern == PATTERN_UNALIGNED || pattern == PATTERN_UNALIGNED_PLACES ||
         pattern_combines(pattern);
}

enum call_option {
  CALL_WATCH = 1,   /* work on copies and compare them after; without it, there is one plain call */
  CALL_FLAGS = 2,   /* with PATTERN_TAIL: report which cases raise overflow or invalid */
  CALL_POINTERS = 4 /* the function takes pointers, into an array that it gets as its context */
};

enum call_trouble {
  CALL_OVERRAN = 1,
  CALL_CHANGED_INPUT = 2,
  CALL_DISTURBED = 4,
  CALL_LOADED_LIBRARY = 8 /* only a host program says this */
};

/* All of one type, so that it crosses the wire as an array. */
struct call {
  uint32_t entry, pattern, options, n, salt;
  uint32_t mode;    /* nearest, up, down, zero */
  uint32_t size[4]; /* of a, b, c and the result; 0 for an operand that is not there */
  uint32_t x87;     /* a bit for each of those that is an f80 */
};

/* The descriptor, or null and the reason. `disturbed` says whether loading changed the
 * floating-point environment. Calls then get that environment, as they would in a program, with the
 * rounding mode that each asks for. Between calls it is the default one. */
typedef const struct numcert_descriptor *shim_function(void);
const struct numcert_descriptor *shim_open(shim_function *function, const char **error,
                                           bool *disturbed);
/* The members that an older shim lacks are zero. */
struct numcert_entry shim_entry(const struct numcert_descriptor *shim, uint32_t index);

/* For an output with CALL_MARGIN spare bytes on both sides. */
void guards_set(void *out, size_t bytes);
bool guards_intact(const void *out, size_t bytes);

/* Returns a set of enum call_trouble. Without CALL_WATCH, the guards and operands are the caller's
 * to check. */
unsigned invoke(const struct numcert_descriptor *shim, const struct call *call, void *const in[3],
                void *out, uint8_t *flags);

#endif
