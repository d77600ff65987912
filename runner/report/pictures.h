/* Figures in inline SVG, coloured by the page's style sheet. Each writes nothing if the result has
 * no data for it. */
#ifndef RUNNER_REPORT_PICTURES_H
#define RUNNER_REPORT_PICTURES_H

#include "runner/result/outcome.h"

/* Where in the operand plane a rule is broken. */
void picture_map(FILE *stream, const struct fault *fault);
/* How far results are from the correctly rounded ones. */
void picture_histogram(FILE *stream, const struct outcome *outcome);

#endif
