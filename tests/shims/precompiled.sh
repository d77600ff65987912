#!/usr/bin/env bash
# A precompiled header changes no verdict, whether it works, is refused or is out of date.
# shellcheck source=tests/shims/common.sh
source "$(dirname "$0")/common.sh"

require_header concepts g++ -std=c++20 -x c++
cd "$scratch"
export NUMCERT_CACHE=$scratch/cache

# The functions come from -include alone, in a header that cannot be included twice.
cat >mine.hpp <<'HEADER'
#include "macros.hpp"
#include <limits>
#ifndef OVERFLOWED
#define OVERFLOWED most
#endif
#define DEFINE(name, symbol)                                          \
  template <class T> constexpr T name(T a, T b) noexcept {            \
    __int128 exact = __int128(a) symbol b;                            \
    T least = numeric_limits<T>::min(), most = numeric_limits<T>::max(); \
    return exact < least ? least : exact > most ? OVERFLOWED : T(exact); \
  }
namespace std {
DEFINE(add_sat, +) DEFINE(sub_sat, -) DEFINE(mul_sat, *)
}
HEADER
echo '#define UNUSED 1' >macros.hpp

# A compiler that notes its commands, and does to a precompiled header what $MISHAP says. Like many
# wrappers, it adds flags only where it sees a source being compiled.
cat >cxx <<'SCRIPT'
#!/usr/bin/env bash
echo "$*" >>commands
[[ $* != *" -"[cE]" "*.cpp* ]] || set -- ${ADDED-} "$@"
[[ $* == *" -c -x c++-header "* ]] || exec "$COMPILER" "$@"
case $MISHAP in
refused) exit 1 ;;
spoilt) echo spoilt >"${*: -1}" ;;
*) exec "$COMPILER" "$@" ;;
esac
SCRIPT
chmod +x cxx

run() {
  : >commands
  check "$1" std --cxx ./cxx --flags "-std=c++20 -g -O1 -include ${2-$PWD/mine.hpp}" --only add_sat.i16 --only sub_sat.i16 --only mul_sat.i16 \
    --only 'compile.constexpr.[as]*_sat' --only 'compile.noexcept.[ms]*'
}
all_pass() { passed {add,sub,mul}_sat.i16 compile.constexpr.{add,sub}_sat compile.noexcept.saturation; }
uses_are() { [[ $(grep -c -- '-include [^ ]*/precompiled-' commands) == "$1" ]] || fail "the header was not used $1 times"; }
identity() { jq -c .implementation.identity "$result"; }

for COMPILER in g++ clang++-22; do
  command -v "$COMPILER" >/dev/null || continue
  export COMPILER MISHAP=none
  rm -rf cache
  run 0
  all_pass
  uses_are 8
  ! grep -E -- 'mine.hpp.* (-c -x c\+\+ |-fsyntax-only -w /)' commands || fail "a file was compiled from its text"

  # The code is the same when only some objects are in the cache.
  first=$(identity)
  find cache -name '*.o' | sort | tail -n +2 | xargs rm
  run 0
  uses_are 7
  [[ $(identity) == "$first" ]] || fail "the same code has another identity"

  rm -rf cache
  ADDED=-DOVERFLOWED=least run 1
  found add_sat.i16 value

  for MISHAP in refused spoilt; do
    rm -rf cache
    run 0
    all_pass
  done
done

# Each file gets the header that it starts with. Here a faulty lerp comes from -include.
cat >lerp.hpp <<'HEADER'
#include <cmath>
namespace std {
constexpr float faulty_lerp(float a, float b, float t) { return a + t * (b - a); }
}
#define lerp faulty_lerp
HEADER
MISHAP=none
: >commands
check 1 std --cxx ./cxx --flags "-std=c++20 -O1 -include $PWD/lerp.hpp" --only lerp.f32 --only midpoint.i16 --only 'compile.*.lerp'
found lerp.f32 exact-ends
found compile.noexcept.lerp noexcept
passed midpoint.i16
header_of() { grep -- "$1" commands | grep -o 'precompiled-[0-9a-f]*' | sort -u; }
[[ $(header_of '/floats.cpp') && $(header_of '/midpoint.cpp') ]] || fail "a header is not precompiled"
[[ $(header_of '/floats.cpp') == "$(header_of '-DOP_LERP.*/feature_macro.cpp')" ]] || fail "<cmath> is not shared"
[[ $(header_of '/floats.cpp') != "$(header_of '/midpoint.cpp')" ]] || fail "two headers are one"

# Clang would put the working folder into the names of precompiled files.
if [[ $COMPILER == clang* ]] && command -v "$COMPILER" >/dev/null; then
  run 0 mine.hpp
  uses_are 0
fi

# Its objects leave the cache when they are old, as others do.
COMPILER=g++
run 0
touch -d '40 days ago' cache/*.o
check 0 reference --only add_sat.i64
[[ -z $(find cache -name '*.o' -mtime +30) ]] || fail "old objects are kept"

# An object depends on all that was precompiled, since a later source may use any of it.
run 0
echo '#define UNUSED 2' >macros.hpp
run 0
uses_are 8

sed -i 's/define OVERFLOWED most/define OVERFLOWED least/' mine.hpp
run 1
found add_sat.i16 value
found compile.constexpr.add_sat constexpr 'add_sat(MAX, 1) == MAX'

echo '#pragma GCC optimize("wrapv")' >>mine.hpp
run 1
uses_are 0
