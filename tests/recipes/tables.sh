#!/usr/bin/env bash
# Runs the rows of the G.191 and CMSIS-DSP tables in docs/recipes.md, and tries every suite name there.
here=$(dirname "${BASH_SOURCE[0]}")
# shellcheck source=tests/shims/common.sh
source "$here/../shims/common.sh"
page=$here/../../docs/recipes.md
: >"$scratch/log"

# rows HEADING: the table under that heading as CALL|SUITE|CONDITION|TOLERANCE, with qN spelt out.
rows() {
  awk -F ' *[|] *' -v OFS='|' -v heading="$1" '
    /^#/ { sub(/^#+ /, ""); inside = $0 == heading }
    !inside || !/^[|] `/ { next }
    { gsub(/`/, "") }
    $2 !~ /qN/ { print $2, $3, $4, $5; next }
    {
      for (width = 8; width <= 32; width *= 2) {
        call = $2; sub(/qN/, "q" (width - 1), call)
        suite = $3; sub(/F/, "i" width "e-" (width - 1), suite)
        print call, suite, $4, $5
      }
    }' "$page"
}

all_are() {
  jq -e --arg verdict "$1" '.suites | length > 0 and all(.verdict == $verdict)' "$result" \
    >/dev/null || fail "not every suite has the verdict $1"
}

# table HEADING FILE [OPTION]...: each row passes. It fails without its tolerance, or if it has none,
# without its condition. Rows that have the same condition and tolerance are run together.
table() {
  local heading=$1 file=$here/$2 condition tolerance binds where
  shift 2
  rows "$heading" | grep -v '|none|' >"$scratch/rows" || fail "there is no table under $heading"
  cut -d '|' -f 3,4 "$scratch/rows" | sort -u >"$scratch/groups"
  while IFS='|' read -r -u 3 condition tolerance; do
    mapfile -t binds < <(awk -F '|' -v group="$condition|$tolerance" \
      '$3 "|" $4 == group { print "--bind"; print $2 "=" $1 }' "$scratch/rows")
    where=(${condition:+--where "$condition"})
    check 0 "$file" "$@" "${binds[@]}" "${where[@]}" ${tolerance:+--tolerance "$tolerance"}
    all_are pass
    [[ $condition$tolerance ]] || continue
    # Two kinds of row take seconds to fail: those that hold an operand fixed, and the Q15 shift.
    [[ ${binds[1]} != *', -32768)' && ${binds[1]} != *arm_shift_q15* ]] || continue
    [[ $tolerance ]] || where=()
    check 1 "$file" "$@" "${binds[@]}" "${where[@]}"
    all_are fail
  done 3<"$scratch/groups"
}

operators=$(rows 'ITU-T G.191' | grep -o '^[^(]*' | sort -u | wc -l)
fitting=$(rows 'ITU-T G.191' | grep -vc '|none|')
((operators == 40)) || fail "the G.191 table has $operators operators, not 40"
((fitting >= 28)) || fail "only $fitting G.191 operators have a suite"

# Every name in backquotes, with an example in place of each capital of a pattern.
mapfile -t names < <(tr '`' '\n' <"$page" |
  grep -xE '(q\.[a-z]+|fixed|midpoint|[a-z]+_sat|saturate_cast)(\.[[:alnum:]-]+)+' |
  sed 's/FROM/i64/g; s/T/i16/g; s/W/i32/g; s/F/i16e-15/g; s/G/i32e-31/g; s/N/16/g; s/K/4/g; s/R/odd/g' |
  sort -u)
((${#names[@]} > 100)) || fail "only ${#names[@]} suite names were found"
"$numcert" list "${names[@]}" >"$scratch/log" 2>&1 || fail "a name on the page is not a suite"

table 'ITU-T G.191' g191.c
table 'Products that saturate' g191.c
table 'CMSIS-DSP' cmsis.c --ldflags -lm
table 'With ARM_MATH_ROUNDING' cmsis.c --ldflags -lm --flags -DARM_MATH_ROUNDING
