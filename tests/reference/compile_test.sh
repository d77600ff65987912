#!/usr/bin/env bash
# compile_test.sh LANGUAGE COMPILER: what must not compile does not, and numref needs no library.
set -euo pipefail
language=$1 compiler=$2
command -v "$compiler" >/dev/null || exit 77
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
standard=c11
[[ $language == c ]] || standard=c++11
compile=("$compiler" -x "$language" "-std=$standard" -I"$(dirname "$0")/../../reference/include")

fail() {
  echo "FAILED: $*" >&2
  exit 1
}

# A file that uses the expression, on line 1000.
source_with() {
  printf '%s\n' '#include <numref/lerp.h>' '#include <numref/midpoint.h>' '#include <numref/saturate.h>' \
    'extern bool yes; extern char c; extern short s; extern int i, *p; extern unsigned u, *q;' \
    'extern long l; extern long long ll; extern float f; extern double d; extern void *v;'
  local line=1000
  for expression; do
    printf '#line %d "use"\nvoid use%d(void) { (void)%s; }\n' "$line" "$line" "$expression"
    line=$((line + 1))
  done
}

source_with 'numref_add_sat(s, s)' 'numref_midpoint(c, c)' 'numref_midpoint(p, p)' \
  'numref_lerp(f, f, f)' 'numref_saturate_cast(short, ll)' >"$work/good"
"${compile[@]}" -pedantic-errors -Wall -Wextra -Wconversion -Wshadow -Wundef -Wcast-qual -Werror \
  -fsyntax-only "$work/good"

refused=(
  'numref_add_sat(yes, yes)' 'numref_sub_sat(c, c)' 'numref_mul_sat(s, i)' 'numref_div_sat(i, u)'
  'numref_add_sat(l, ll)' 'numref_add_sat(f, f)' 'numref_add_sat(p, p)' 'numref_add_sat(s, 1)'
  'numref_saturate_cast(bool, i)' 'numref_saturate_cast(int, yes)' 'numref_saturate_cast(char, i)'
  'numref_saturate_cast(int, c)' 'numref_saturate_cast(int, d)' 'numref_saturate_cast(float, i)'
  'numref_midpoint(yes, yes)' 'numref_midpoint(i, u)' 'numref_midpoint(f, d)' 'numref_midpoint(c, s)'
  'numref_midpoint(p, q)' 'numref_midpoint(p, i)' 'numref_midpoint(v, v)'
  'numref_lerp(i, i, i)' 'numref_lerp(f, f, d)' 'numref_lerp(f, d, f)' 'numref_lerp_fast(d, f, f)'
)
[[ $language == c ]] || refused+=("numref_add_sat(u'a', u'a')" "numref_saturate_cast(wchar_t, i)")
# With warnings off, only an error can name a line, so one run serves for all.
source_with "${refused[@]}" >"$work/bad"
limit=-fmax-errors=0
[[ $("$compiler" --version) != *clang* ]] || limit=-ferror-limit=0
! "${compile[@]}" -w "$limit" -fsyntax-only "$work/bad" 2>"$work/errors" || fail "nothing was refused"
for index in "${!refused[@]}"; do
  grep -q "use:$((1000 + index)):" "$work/errors" || fail "${refused[index]} compiles"
done

for flag in -ffast-math -ffinite-math-only; do
  ! "${compile[@]}" "$flag" -fsyntax-only "$work/good" 2>"$work/errors" || fail "$flag is accepted"
  grep -q 'without -ffast-math' "$work/errors" || fail "$flag is refused without a reason"
done
echo '#include <numref/saturate.h>' | "${compile[@]}" -ffast-math -fsyntax-only -

# Names that begin with two underscores are the compiler's own helpers.
for path in -UNUMREF_PORTABLE -DNUMREF_PORTABLE; do
  "${compile[@]}" "$path" -O2 -ffreestanding -fno-pic -c -o "$work/alone.o" - <<'END'
#include <numref/numref.h>
#define USE(T) T use_##T(T a, T b, T t) { return numref_midpoint(numref_lerp(a, b, t), numref_lerp_fast(a, b, t)); }
typedef long double wide;
USE(float) USE(double) USE(wide)
int64_t use_integers(int64_t a, int64_t b) { return numref_div_sat(numref_mul_sat(a, b), b); }
END
  ! nm -u "$work/alone.o" | grep -v ' __' || fail "a freestanding build needs the symbols above"
done
