/* Chooses the instruction set at run time. */
#include "suites/screens/screen.h"

#include <stdlib.h>
#include <string.h>

#ifdef __x86_64__
#include <cpuid.h>

/* Not every compiler's __builtin_cpu_supports knows it. A virtual machine is slow to answer. */
static bool has_f16c(void) {
  static unsigned features;
  unsigned unused;
  if (!features) __get_cpuid(1, &unused, &unused, &features, &unused);
  return features & bit_F16C;
}
#endif

extern const struct kernels kernels_baseline, kernels_avx2, kernels_avx512;

const char *const kernel_isas[] = {"avx512", "avx2", "baseline", NULL};

const struct kernels *kernels_named(const char *isa) {
#ifdef __x86_64__
  bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("bmi2") &&
              __builtin_cpu_supports("popcnt") && has_f16c();
  bool avx512 = avx2 && __builtin_cpu_supports("avx512bw") && __builtin_cpu_supports("avx512dq") &&
                __builtin_cpu_supports("avx512vl");
  if (avx512 && strcmp(isa, "avx512") == 0) return &kernels_avx512;
  if (avx2 && strcmp(isa, "avx2") == 0) return &kernels_avx2;
#endif
  return strcmp(isa, "baseline") == 0 ? &kernels_baseline : NULL;
}

const struct kernels *kernels_select(void) {
  const char *wanted = getenv("NUMCERT_SCREENS");
  if (wanted && *wanted) return kernels_named(wanted);
  const struct kernels *kernels = NULL;
  for (size_t i = 0; !kernels; i++) kernels = kernels_named(kernel_isas[i]);
  return kernels;
}

struct screen screen_for(const struct kernels *kernels, const struct suite *suite) {
  struct screen screen = {0};
  if (suite->descriptor->screens) kernels->choose[suite->descriptor->screens](&suite->op, &screen);
  return screen;
}
