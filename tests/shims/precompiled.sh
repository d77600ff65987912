#!/usr/bin/env bash
# A precompiled header changes no verdict, whether it works, is refused or is out of date.
# shellcheck source=tests/shims/common.sh
source "$(dirname "$0")/common.sh"

require_header concepts g++ -std=c++20 -x c++
cd "$scratch"
export NUMCERT_CACHE=$scratch/cache

# The functions come from -include alone, in a header that cannot be included twice.
cat >mine.hpp <<'HEADER'
#include <limits>
#define DEFINE(name, symbol)                                          \
  template <class T> constexpr T name(T a, T b) noexcept {            \
    __int128 exact = __int128(a) symbol b;                            \
    T least = numeric_limits<T>::min(), most = numeric_limits<T>::max(); \
    return exact < least ? least : exact > most ? most : T(exact);    \
  }
namespace std {
DEFINE(add_sat, +) DEFINE(sub_sat, -) DEFINE(mul_sat, *)
}
HEADER

# A compiler that notes its commands, and does to a precompiled header what $MISHAP says.
cat >cxx <<'SCRIPT'
#!/usr/bin/env bash
echo "$*" >>commands
header=${*: -1}
[[ $header == *.gch ]] || exec "$COMPILER" "$@"
case $MISHAP in
refused) exit 1 ;;
spoilt) echo spoilt >"$header" ;;
*) exec "$COMPILER" "$@" ;;
esac
SCRIPT
chmod +x cxx

run() {
  : >commands
  check "$1" std --cxx ./cxx --flags "-std=c++20 -g -O1 -include mine.hpp" --only add_sat.i16 --only sub_sat.i16 --only mul_sat.i16 \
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
  ! grep -E -- '-include mine.hpp.* (-c|-fsyntax-only -w) [^D]*cpp' commands || fail "a file was compiled from its text"

  # The code is the same when only some objects are in the cache.
  first=$(identity)
  find cache -name '*.o' | sort | tail -n +2 | xargs rm
  run 0
  uses_are 7
  [[ $(identity) == "$first" ]] || fail "the same code has another identity"

  for MISHAP in refused spoilt; do
    rm -rf cache
    run 0
    all_pass
  done
done

COMPILER=g++ MISHAP=none
run 0
sed -i 's/exact > most ? most/exact > most ? least/' mine.hpp
run 1
found add_sat.i16 value
found compile.constexpr.add_sat constexpr 'add_sat(MAX, 1) == MAX'

echo '#pragma GCC optimize("wrapv")' >>mine.hpp
run 1
uses_are 0
