/* The shim ABI: how numcert calls an implementation. Plain C99; docs/shim-abi.md is the manual.
 *
 * A shim is a shared object that exports one function, numcert_shim(). Later releases only add
 * members at the end of these structures, which is why the descriptor states their sizes.
 *
 * numcert calls numcert_shim() once in each of several processes, and each call must return the
 * same table. It uses only one thread in each. A suite that the table does not list is mentioned
 * only if
 * --only selects it. */
#ifndef NUMCERT_SHIM_H
#define NUMCERT_SHIM_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define NUMCERT_ABI_VERSION 1

/* Sets out[i] = f(a[i], b[i], c[i]) for each i below n, and touches nothing else.
 *
 * The arrays hold the target's own C types: reps for fixed-point, one byte for bool, the 16 bits
 * of an f16 or bf16, long double for f80, and for a width such as 24 the next standard integer,
 * extended by its sign. Operands that the suite lacks are null. n is from 1 to 2,048, the arrays
 * are aligned for their element type only, and in the loop form `out` may be the same array as `a`
 * if their types match. Every case is in the domain, and the rounding mode is already set.
 *
 * `context` is the entry's, except for midpoint.ptr. There it is the start of an array that must
 * not be read; a and b are element indexes, c is the element size, and the result is the byte
 * offset of the returned pointer, all as int64_t. */
typedef void numcert_batch(void *out, const void *a, const void *b, const void *c, size_t n,
                           const void *context);

enum numcert_kind {
  NUMCERT_UNSTATED, /* results have the type that the suite prescribes */
  NUMCERT_BOOL,
  NUMCERT_SIGNED,
  NUMCERT_UNSIGNED,
  NUMCERT_FLOAT /* bits: 16, 32, 64, 80 or 128 */
};

/* The type that an operation really returns. A plain integer has radix 0. If an entry states one,
 * the rule `type` judges it, and the output array has that type. Where it is wrong, a result still
 * has the right value if it stands for the same number as the answer. */
struct numcert_type {
  uint32_t kind; /* enum numcert_kind */
  uint32_t bits;
  int32_t exponent;
  uint32_t radix;
};

enum numcert_form {
  NUMCERT_LOOP,     /* a loop that the compiler may vectorise, or an array function */
  NUMCERT_SCALAR,   /* one call for each element, not inlined */
  NUMCERT_CONSTANT, /* one operand is a compile-time constant, the same throughout a call */
  /* These two have no batch function. They say that a suite is not offered, and why. */
  NUMCERT_ABSENT,
  NUMCERT_LACKING, /* and its paper requires it, so that a run without --only fails */
  /* Nor have these. Their context is a string that states a part of the suite's contract. */
  NUMCERT_WITHIN,    /* its tolerance, as a number of steps */
  NUMCERT_CONDITION, /* its condition, as a C expression in a, b and t */
  /* These try a sticky flag, whose name is their context. Each result is a byte, of the bits below.
   */
  NUMCERT_FLAG, /* one call for each case with the flag clear, and one with it set */
  /* The same on whole arrays. Every NUMCERT_FLAG_STRIDE elements there is a case, followed by what
   * to fill the rest of the arrays with, and by a partner that may saturate the other way. */
  NUMCERT_FLAG_AMONG
};

enum {
  NUMCERT_FLAG_RAISED = 1,    /* a flag that was clear is set afterward */
  NUMCERT_FLAG_KEPT = 2,      /* one that was set still is */
  NUMCERT_FLAG_MATTERS = 4,   /* the two calls gave different results */
  NUMCERT_FLAG_UNEVEN = 8,    /* some arrays with the case raised it, and others did not */
  NUMCERT_FLAG_CANCELLED = 16 /* the case raises it, but not together with its partner */
};
enum { NUMCERT_FLAG_FILLER = 1, NUMCERT_FLAG_PARTNER, NUMCERT_FLAG_STRIDE };

struct numcert_entry {
  const char *suite; /* "add_sat.i16" */
  numcert_batch *batch;
  const void *context;
  struct numcert_type result;
  uint32_t form; /* enum numcert_form */
  /* For NUMCERT_CONSTANT: which operand (0 for a), and the values that it may take, as an array of
   * its type. For midpoint.ptr, in any form: operand 2, and the element sizes on offer. */
  uint32_t constant_operand;
  const void *constants;
  size_t constant_count;
  /* Null, or a name for a second way to the same suite: "long long", "char16_t", "array". */
  const char *variant;
  /* Null, or the C types of the elements of a, b, c and out, which numcert holds against the
   * suite's. An operand that is not there has 0 bits, and a type that is no number is unstated.
   * A float of 16 bits is binary16 here. */
  const struct numcert_type *array_types;
  const char *absence; /* for NUMCERT_ABSENT and NUMCERT_LACKING: the cause */
};

struct numcert_descriptor {
  uint32_t abi_version; /* NUMCERT_ABI_VERSION */
  uint32_t size;        /* sizeof(struct numcert_descriptor) */
  uint32_t entry_size;  /* sizeof(struct numcert_entry) */
  uint32_t entry_count;
  const struct numcert_entry *entries;
  const char *name;     /* of the implementation */
  const char *version;  /* this and the rest may be null */
  const char *compiler; /* numcert fills in this and the flags when it compiled the shim */
  const char *flags;
  const char *error; /* why the shim cannot run here; numcert shows it and exits 2 */
};

/* The descriptor, which must stay valid for the life of the process. */
#ifdef __GNUC__
__attribute__((visibility("default")))
#endif
const struct numcert_descriptor *
numcert_shim(void);

#ifdef __cplusplus
}
#endif

#endif
