/* The descriptor.
 *
 * The shim offers SIMDe's NEON sums, differences, narrowings, doubled products, halving
 * operations, negations and absolute values, and the like SSE intrinsics. Each is a variant
 * under its own name, such as `vqrdmulhq_s16`. SIMDe uses the instructions that the flags
 * enable; give `--flags -DSIMDE_NO_NATIVE` to check its portable code. */
#include <numcert/kit.h>
#include <simde/simde-common.h>

#define TEXT(major, minor, micro) #major "." #minor "." #micro
#define VERSION(major, minor, micro) TEXT(major, minor, micro)
NUMCERT_SHIM("SIMDe", VERSION(SIMDE_VERSION_MAJOR, SIMDE_VERSION_MINOR, SIMDE_VERSION_MICRO))
