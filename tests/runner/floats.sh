#!/usr/bin/env bash
# Rounding modes, advisory rules, accuracy, and shims that disturb the environment.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

bound=("$faults" --flags -ffp-contract=off --bind)
check 0 "${bound[@]}" lerp.f32=good_lerp_f32
holds '.suites[0].accuracy | .measured == ([.histogram[].count] | add) and .correctly_rounded < .measured and (.worst.ulps | tonumber) > 1'
holds '.suites[0] | .accuracy.measured - .accuracy.correctly_rounded == (.findings[] | select(.rule == "rounding") | .count)'
check 1 "${bound[@]}" lerp.f32=good_lerp_f32 --strict
replays
check 1 "${bound[@]}" lerp.f64=lerp_not_monotonic
holds '[.suites[0].findings[] | select(.level == "required") | .rule] == ["monotonic"]'
replays

# This one always rounds to nearest, which binds only in the modes that were asked for.
cat >nearest.c <<'END'
#include <fenv.h>
float middle(float a, float b) {
  int mode = fegetround();
  if (mode != FE_TONEAREST) fesetround(FE_TONEAREST);
  volatile double x = a, y = b;
  volatile float r = (float)((x + y) / 2);
  if (mode != FE_TONEAREST) fesetround(mode);
  return r;
}
END
check 0 nearest.c --bind midpoint.f32=middle
check 1 nearest.c --bind midpoint.f32=middle --rounding nearest,up
holds '[.suites[0].findings[] | select(.rule == "rounding") | [.rounding, .level]] == [["up", "required"]]'
holds '.suites[0] | has("changed_fp_environment") | not'
replays
exits 0 numcert check nearest.c --bind midpoint.f32=middle --level full --case '1 0x1p-30' --json result.json
holds '[.suites[0].findings[] | [.rule, .rounding, .level]] == [["rounding", "up", "advisory"]]'

# A mode that a call leaves behind reaches neither the judge nor another suite. Flush-to-zero that is
# set on loading reaches the calls, and not the judge.
check 0 "${bound[@]}" add_sat.i32=good_add_changes_mode --bind midpoint.f32=good_midpoint_f32 --strict --jobs 1
holds '[.suites[].changed_fp_environment] == [true, null]'
cat >flush.c <<'END'
__attribute__((constructor)) static void disturb(void) { __builtin_ia32_ldmxcsr(__builtin_ia32_stmxcsr() | 0x8040); }
END
[[ $(uname -m) == x86_64 ]] || exit 0
check 1 flush.c --bind 'midpoint.f32=((double)a + b) / 2'
holds '(.notes[0] | contains("flush-to-zero")) and (.suites[0] | has("changed_fp_environment") | not)'
holds '.suites[0].findings[0].examples[0] | .got == "0x0p+0" and .expected != .got'
