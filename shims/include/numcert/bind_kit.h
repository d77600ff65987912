/* For the shim that --bind writes; private. The user's code has all been read by now, so any of its
 * macros that has the name of something in the kit can go. */
#ifndef NUMCERT_BIND_KIT_H
#define NUMCERT_BIND_KIT_H

#undef a
#undef a_
#undef abi_version
#undef always_inline
#undef array_types
#undef absence
#undef b
#undef b_
#undef batch
#undef bits
#undef c
#undef c_
#undef compiler
#undef constant_count
#undef constant_operand
#undef constants
#undef context
#undef context_
#undef count
#undef entries
#undef entry_count
#undef entry_size
#undef error
#undef exponent
#undef flags
#undef flatten
#undef form
#undef i
#undef i_
#undef k_
#undef kind
#undef n
#undef n_
#undef name
#undef noinline
#undef out
#undef out_
#undef radix
#undef result
#undef section
#undef shim
#undef size
#undef suite
#undef t
#undef unused
#undef used
#undef variant
#undef version
#undef visibility
#undef weak
#undef BYTES
#undef EDGES
#undef REALS

#include <numcert/kit.h>

#endif
