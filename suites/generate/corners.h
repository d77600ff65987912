/* The few values of each operand that the compact vectors cross with each other. */
#ifndef SUITES_GENERATE_CORNERS_H
#define SUITES_GENERATE_CORNERS_H

#include "suites/descriptor.h"

/* Zero, one and the limits of any type; for a narrowing operation, the result's limits too. */
corner_chooser usual_corners;
corner_chooser no_corners;

#endif
