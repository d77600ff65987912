/* The wire between numcert and a shim in another process. Words are 32-bit, and they and all array
 * elements are little-endian; a string is its length and its bytes.
 *
 * The host starts with WIRE_GREETING and an error string. If that is empty there follow the pointer
 * width, the digits of long double, whether loading disturbed the floating-point environment, the
 * strings name, version, compiler and flags, the number of entries, and for each its suite, its
 * variant, its statement and a struct wire_entry. Then it answers requests until its input ends. */
#ifndef RUNNER_HOST_SERVE_H
#define RUNNER_HOST_SERVE_H

#include "inspect.h"
#include "invoke.h"

#include <stdio.h>

#define WIRE_GREETING "\n#numcert-host-2\n"
enum { WIRE_LONGEST_STRING = 2000 };

struct wire_entry {
  struct numcert_type result;
  uint32_t form, constant_operand, constant_count;
  struct numcert_type array_types[4]; /* all zeros if they are not stated */
};

/* Each request is this word and a struct call. */
enum wire_request {
  REQUEST_CONSTANTS, /* answered by the entry's constants, whose size is that of operand a */
  REQUEST_LIBRARIES, /* answered by each one's path and digest or "", and then an empty path */
  REQUEST_CALL, /* with the operands and the output; answered by the trouble, the output and any
                  flags */
  /* These serve proofs of machine code. An address is two words, and in a request it stands in the
   * place of the sizes of a and b. */
  REQUEST_LAYOUT, /* answered by the architecture, the routines, and areas up to an empty one */
  REQUEST_ENTRY,  /* answered by the addresses of the entry's function and its context */
  REQUEST_MEMORY, /* answered by n bytes from the address */
  REQUEST_SYMBOL  /* answered by the name of what lies at the address, or "" */
};

/* `error` is why the shim could not be loaded, if `function` is null. */
void serve(shim_function *function, const char *error, FILE *requests, FILE *replies);

#endif
