#!/usr/bin/env bash
# Every compile-time rule passes on a sound mock library, and fails on a faulty one.
# shellcheck source=tests/shims/common.sh
source "$(dirname "$0")/common.sh"

require_header concepts g++ -std=c++20 -x c++
mock="-isystem $(printf %q "$(dirname "$0")/mock")"

# The sound library has the C++26 names, which the run-time suites must find too.
check 0 std --cxx g++ --flags "$mock" --only 'compile.*' --only sub_sat.i8
count_is pass compile. 23
passed sub_sat.i8

check 1 std --cxx g++ --flags "$mock -DFAULTY" --only 'compile.*'
count_is fail compile. 23
while read -r rule operation text; do
  found "compile.$rule.$operation" "$rule" "$text"
done <<'CASES'
constexpr add_sat add_sat(MAX, 1) == MAX
constexpr sub_sat sub_sat(MIN, 1) == MIN
constexpr mul_sat mul_sat(MAX / 2 + 1, 2) == MAX
constexpr div_sat div_sat(MIN, -1) == MAX
constexpr saturate_cast from unsigned long long -1 == MAX
constexpr midpoint midpoint(5, 2) == 4
constexpr lerp lerp(MIN, MAX, 0) == MIN
noexcept saturation add_sat(signed char, signed char) must be noexcept
noexcept midpoint midpoint(signed char, signed char) must be noexcept
noexcept lerp lerp of float must be noexcept
return-type saturation must return signed char
return-type midpoint must return signed char
return-type lerp must return long double
constraints saturation add_sat(char, char) must be refused
constraints midpoint midpoint(bool, bool) must be refused
constraints midpoint midpoint(void *, void *) must be refused
qualified-bool midpoint midpoint<const bool> must be refused
incomplete-type midpoint incomplete type
zero-divisor div_sat div_sat(1, 0) must not be a constant expression
promotion lerp lerp(int, float, float) must return double
feature-macro saturation saturating_add and the rest must exist
feature-macro midpoint <numeric> must define __cpp_lib_interpolate
feature-macro lerp <cmath> must define __cpp_lib_interpolate
feature-macro version <version> must define __cpp_lib_interpolate
CASES

# A rule that came with later cases does not turn an older baseline's gate red, by either route.
rule=(std --cxx g++ --flags "$mock -DFAULTY" --only 'compile.[iq]*')
check 0 "${rule[@]}" --release 1.5 --write-baseline "$scratch/known.txt"
check 0 "${rule[@]}" --baseline "$scratch/known.txt"
check 1 "${rule[@]}"
"$numcert" report "$result" --baseline "$scratch/known.txt" >"$scratch/log" || fail "the saved result does not pass the gate"
grep -q 'later: compile.qualified-bool.midpoint' "$scratch/log" || fail "the gate does not name the later rule"
