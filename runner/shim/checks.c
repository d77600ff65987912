#include "runner/shim/checks.h"

#include <stdlib.h>

void checks_free(struct checks *checks) {
  for (size_t i = 0; i < checks->count; i++) {
    struct check *check = &checks->check[i];
    for (int k = 0; k < check->forms; k++) free((void *)check->form[k].constants.values);
    free(check->form);
    free(check->doubt);
  }
  free(checks->check);
}
