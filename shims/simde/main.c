/* The descriptor. */
#include <numcert/kit.h>
#include <simde/simde-common.h>

#define TEXT(major, minor, micro) #major "." #minor "." #micro
#define VERSION(major, minor, micro) TEXT(major, minor, micro)
NUMCERT_SHIM("SIMDe", VERSION(SIMDE_VERSION_MAJOR, SIMDE_VERSION_MINOR, SIMDE_VERSION_MICRO))
