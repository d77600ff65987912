// The same checks, on the C++ overloads.
#include "generic_test.c"
