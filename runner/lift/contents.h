/* Terms for what registers and memory hold. */
#ifndef RUNNER_LIFT_CONTENTS_H
#define RUNNER_LIFT_CONTENTS_H

#include "formula/term.h"

/* A new variable, for what a machine leaves undefined. */
term term_unknown(int width);
/* A selection that is made part by part, so that what a register's high bits hold stays out of its
 * low ones. */
term term_select_parts(term condition, term then, term otherwise);

#endif
