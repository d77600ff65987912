#!/usr/bin/env bash
# The C++ file compiles against libc++ 22, but for lerp's NaN when t is infinite and an end is zero.
# shellcheck source=tests/vectors/common.sh
. "$(dirname "$0")/common.sh"

need clang++-22 g++
compile() { clang++-22 -std=c++26 -stdlib=libc++ -fsyntax-only -ferror-limit=0 -Wall -Wextra -Werror "$@"; }
echo '#include <version>' | compile -x c++ - 2>/dev/null || exit 77

numcert vectors '*_sat.*' 'saturate_cast.*.?128' 'saturate_cast.u8.i64' 'midpoint.*' --count 20 --output exact.cpp
compile exact.cpp
[ "$(clang++-22 -std=c++26 -stdlib=libc++ -E exact.cpp | grep -c '^static_assert(.*/[0-9]*");$')" -gt 8000 ] || fail "too few are compiled"

numcert vectors 'lerp.*' --count 20 --output lerp.cpp
expect 1 "" compile lerp.cpp
sed -n 's/^lerp.cpp:\([0-9]*\):.*error.*/\1p/p' output | sed -n -f - lerp.cpp >refused
[ -s refused ] || fail "no line is named: $(head output)"
if grep -Ev 'lerp_f[0-9]+\((-?0x0p\+0.?, .*|.*, -?0x0p\+0.?), -?infinity\(' refused; then
  fail "libc++ fails these too"
fi
compile -DNUMCERT_FINITE_ONLY lerp.cpp

numcert vectors midpoint.i64 midpoint.ptr midpoint.f64 lerp.f32 fixed.gt.i16e-8.u8e-4 --count 20 --output mixed.cpp
gnu() { g++ -std=c++20 -fsyntax-only -DNUMCERT_FINITE_ONLY "$@"; }
gnu '-DNUMCERT_fixed_gt_i16em8_u8em4(a,b)=(a > b * 16)' mixed.cpp
expect 1 "fixed.gt.i16e-8.u8e-4/0" gnu '-DNUMCERT_fixed_gt_i16em8_u8em4(a,b)=(a >= b * 16)' mixed.cpp
numcert vectors fixed.neg.i16e-8 --output unbound.cpp
expect 1 "nothing was checked" gnu unbound.cpp
