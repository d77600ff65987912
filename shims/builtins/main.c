/* The descriptor: the implementation is the compiler. */
#include <numcert/kit.h>

#ifdef __clang__
NUMCERT_SHIM("clang builtins", __clang_version__)
#else
NUMCERT_SHIM("gcc builtins", __VERSION__)
#endif
