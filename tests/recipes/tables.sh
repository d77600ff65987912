#!/usr/bin/env bash
# Runs the bundled contracts on models of their libraries, and tries every suite name in docs/recipes.md.
here=$(dirname "${BASH_SOURCE[0]}")
# shellcheck source=tests/shims/common.sh
source "$here/../shims/common.sh"
: >"$scratch/log"

# passes COUNT FILE CONTRACTS [OPTION]...: at least so many checks are offered, and all of those pass.
passes() {
  check 0 "$here/$2" --contracts "$3" --flags "-O1 ${FLAGS:-}" --ldflags -lc "${@:4}"
  jq -e --argjson least "$1" '.suites | map(select(.verdict == "pass")) | length >= $least' "$result" \
    >/dev/null || fail "fewer than $1 checks of $3 are offered"
}

passes 39 g191.c g191
passes 39 cmsis.c cmsis-dsp
FLAGS=-DARM_MATH_ROUNDING passes 6 cmsis.c cmsis-dsp-rounding

# An L_mac that saturates only once fails.
sed 's/return L_add(sum, L_mult(x, y));/return clamp32(sum + 2LL * x * y);/' "$here/g191.c" >"$scratch/once.c"
check 1 "$scratch/once.c" --contracts g191 --only L_mac

# The page's specifications, and a QDADD that saturates only once.
cat >"$scratch/models.h" <<'END'
#include <stdint.h>
static int32_t fit(int64_t x) { return x > INT32_MAX ? INT32_MAX : x < INT32_MIN ? INT32_MIN : x; }
#define qdmlal(t, a, b) fit(t + (int64_t)fit(2LL * a * b))
#define qdadd(a, b) fit(a + (int64_t)fit(2LL * b))
#define dot(a, b) (int32_t)((int64_t)(int16_t)a * (int16_t)b + (a >> 16) * (b >> 16))
#define abs_diff(a, b) (a > b ? (uint32_t)a - b : (uint32_t)b - a)
#define rem_euclid(a, b) (int32_t)(a % b >= 0 ? a % b : b < 0 ? a % b - b : a % b + b)
#define once(a, b) fit(a + 2LL * b)
END
options=()
while read -r type name rest; do
  options+=(--spec "$type $name $rest" --bind "${name%%(*}=${name%%(*}")
done < <(grep -E '^    [iu][0-9]+ [a-z_]+\(' "$here/../../docs/recipes.md")
check 0 "$scratch/models.h" "${options[@]}"
count_is pass '' 5
check 1 "$scratch/models.h" "${options[@]}" --bind qdadd=once

# Every bundled file is read before a target is found to lack its functions.
: >"$scratch/empty.h"
for file in "$here"/../../contracts/*.ini; do
  "$numcert" check "$scratch/empty.h" --contracts "$(basename "$file" .ini)" >"$scratch/log" 2>&1 || true
  grep -q 'has none of the functions' "$scratch/log" || fail "$file is not read"
done

# Every name in backquotes, with an example in place of each capital of a pattern.
mapfile -t names < <(tr '`' '\n' <"$here/../../docs/recipes.md" |
  grep -xE '(q\.[a-z]+|fixed|midpoint|[a-z]+_sat|saturate_cast)(\.[[:alnum:]-]+)+' |
  sed 's/FROM/i64/g; s/T/i16/g; s/W/i32/g; s/F/i16e-15/g; s/G/i32e-31/g; s/N/16/g; s/K/4/g; s/R/odd/g' |
  sort -u)
((${#names[@]} > 60)) || fail "only ${#names[@]} suite names were found"
"$numcert" list "${names[@]}" >"$scratch/log" 2>&1 || fail "a name on the page is not a suite"
