/* The descriptor: the implementation is the compiler. */
#include <numcert/kit.h>

#ifdef __clang__
NUMCERT_SHIM("clang idioms", __clang_version__)
#else
NUMCERT_SHIM("gcc idioms", __VERSION__)
#endif
