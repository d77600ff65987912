#include "suites/generate/draw.h"

const uint64_t unseen_zero = 0;
