/* The descriptor: the version is the widest instruction set that the flags enable. */
#include <numcert/kit.h>

#if defined(__AVX512BW__)
NUMCERT_SHIM("x86 intrinsics", "AVX-512")
#elif defined(__AVX2__)
NUMCERT_SHIM("x86 intrinsics", "AVX2")
#elif defined(__SSE2__)
NUMCERT_SHIM("x86 intrinsics", "SSE")
#elif defined(__ARM_NEON)
NUMCERT_SHIM("Arm intrinsics", "NEON")
#else
#error "the target has neither SSE2 nor NEON"
#endif
