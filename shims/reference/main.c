/* The shim for numref. Its operations are in the other files of this folder. */
#include <numcert/kit.h>
#include <numref/saturate.h>

NUMCERT_SHIM("numref", NUMREF_VERSION)
