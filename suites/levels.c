#include "suites/levels.h"

#include "suites/screens/screen.h"

bool suite_is_screened(const struct suite *suite) {
  struct screen screen = screen_for(kernels_named("baseline"), suite);
  return screen.answer && !screen.has_short_units;
}

bool level_exhausts(enum level level, const struct suite *suite) {
  static const int most_bits[LEVEL_COUNT] = {24, 32, 32, 64};
  bool is_slow = level == LEVEL_QUICK && !suite_is_screened(suite);
  return suite_domain_bits(suite) <= (is_slow ? SMALL_BITS : most_bits[level]);
}
