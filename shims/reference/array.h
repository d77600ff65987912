/* numref's array forms, as the variant "array". The last arguments name the operands. */
#ifndef REFERENCE_ARRAY_H
#define REFERENCE_ARRAY_H

#include <numcert/kit.h>
#include <numref/array.h>

#define ARRAY(op, suffix, ...)                                                                    \
  static void op##_##suffix(void *out, const void *a, const void *b, const void *t, size_t count, \
                            const void *context) {                                                \
    (void)t, (void)context;                                                                       \
    numref_##op##_array_##suffix(out, __VA_ARGS__, count);                                        \
  }                                                                                               \
  NUMCERT_BATCH(NUMCERT_VARIANT(#op "." #suffix, "array"), op##_##suffix)

#endif
