/* Specifications as users give them, and as they are explained to users. Every text is kept. */
#ifndef RUNNER_UTIL_SPECIFICATIONS_H
#define RUNNER_UTIL_SPECIFICATIONS_H

#include "runner/util/text.h"
#include "suites/specification/suite.h"

/* Null unless the text is one. The mistake then shows the text, with a mark under its column. */
struct specification *specification_from(const char *text, const char **mistake);
/* Lets suite_parse know it. Returns the mistake, or null; its name may not stand for another. */
const char *specification_introduce(const char *text);
/* Exits if the suite has no answers of its own. */
void require_own_answers(const struct suite *suite);

/* That a suite's reference `does` something on an input, which is null if it is not known. */
const char *reference_refusal(const struct suite *suite, const char *does, const char *input);

/* A line "PART = VALUE" for each part that has a value in one case, the inner ones first. */
struct words inner_values(const struct specification *specification, const bits x[3]);
const char *specification_error_text(const struct specification *specification, const bits x[3],
                                     struct evaluation evaluation);
/* For specification_error. */
_Noreturn void exit_for_specification(const struct specification *specification, const bits x[3],
                                      struct evaluation evaluation);

#endif
