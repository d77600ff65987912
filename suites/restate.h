/* Built-in operations in the language of specifications. */
#ifndef SUITES_RESTATE_H
#define SUITES_RESTATE_H

#include "suites/descriptor.h"

operation_restater saturate_restate, q_restate;

#endif
