#!/usr/bin/env bash
# lerp is proved to be monotonic where it is, and nowhere else.
# shellcheck source=tests/prove/common.sh
source "$(dirname "$0")/common.sh"

monotonic_is() { holds "[.suites[].proof.rules.monotonic.status] | unique == [\"$1\"]"; }

# libstdc++'s breaks another rule, not-nan.
printf '#include <cmath>\n#include <numref/lerp.h>\n' >both.cpp
check 1 both.cpp --cxx g++ --flags -std=c++20 --bind 'lerp.f32=std::lerp(a, b, t)' --bind lerp.f64=numref_lerp_fast_f64 \
  --prove --prove-timeout 20 && monotonic_is proved

# With no sample to help, neither a formula that often steps back is proved, nor one that does so once.
cat >lerp.c <<'END'
#include <numref/lerp.h>
float weighted(float a, float b, float t) { return (1 - t) * a + t * b; }
double with_a_dent(double a, double b, double t) { return numref_lerp_fast_f64(a, b, t == 0x1.23456p-2 && a == 3 ? 0.25 : t); }
END
prove_alone lerp.c --bind lerp.f32=weighted --bind lerp.f64=with_a_dent --prove-timeout 5 | jq -s . >output
holds 'length == 2 and all(.proof.rules.monotonic.status != "proved")' output
