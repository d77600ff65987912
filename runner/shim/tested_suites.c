#include "runner/shim/tested_suites.h"

#include <stdlib.h>

void tested_suites_free(struct tested_suites *suites) {
  for (size_t i = 0; i < suites->count; i++) {
    struct tested_suite *tested = &suites->suite[i];
    for (int k = 0; k < tested->forms; k++) free((void *)tested->form[k].constants.values);
    free(tested->form);
    free(tested->absence);
    free(tested->doubt);
  }
  free(suites->suite);
}
