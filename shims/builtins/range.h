/* The limits of any integer type, 128-bit ones included. */
#ifndef NUMCERT_BUILTINS_RANGE_H
#define NUMCERT_BUILTINS_RANGE_H

#define IS_SIGNED(T) ((T)-1 < 1)
#define SIGNED_MAX(T) ((T)((((T)1 << (sizeof(T) * 8 - 2)) - 1) * 2 + 1))
#define GREATEST(T) ((T)(IS_SIGNED(T) ? SIGNED_MAX(T) : (T)-1))
#define LEAST(T) ((T)~GREATEST(T))

#endif
