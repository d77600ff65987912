#!/usr/bin/env bash
# What a run prints.
# shellcheck source=tests/report/common.sh
source "$(dirname "$0")/common.sh"

exits 1 check "${mixed[@]}" --json mixed.json
has 'wrapping_product (mul_sat.i8) fails the rule value in 61,925 of 65,536 cases'
has 'Rule: the result is the exact one, or the limit'
has 'a = 3, b = 43: got -127, expected 127'
has 't = -0x1p-24 (-5.9604645e-08): got 0x1.fffffep-1 (0.99999994), expected 1'
has 'a = 1 (0.00390625), b = -1 (-0.00390625): got -1'
has 'it passes q.mul.i16e-8.floor.sat at level quick'
has ', but t = '
has '(lerp.f32) is correctly rounded in '
has 'Advisory: rounding in weighted_sum (lerp.f32)'
lacks $'\033'
grep -Eq '^wrapping_product +mul_sat.i8 +FAIL value +exhaustive +65,536 +255 steps$' out || fail 'no row for mul_sat'
grep -Eq '^weighted_sum +lerp.f32 .* sampled ' out || fail 'no row for lerp'
same "$(tail -n 1 out)" 'FAIL: 3 suites failed.'

# A saved result reads the same, and a replay command shows its example.
"$numcert" report mixed.json >saved || true
diff <(sed -n '/^Implementation/,$p' out) saved
replay=$(sed -n 's/^  Replay: numcert//p' saved | head -n 1)
exits 1 bash -c "'$numcert' $replay"
has 'fails the rule value in 1 of 1 case'

jq '.run.strict = true' mixed.json >strict.json
exits 1 "$numcert" report strict.json
has '(lerp.f32) fails the advisory rule rounding in '

# Colour is for terminals.
on_terminal() { script -qec "'$numcert' report mixed.json" /dev/null; }
TERM=xterm NO_COLOR='' exits 1 on_terminal
has $'\033[1;31mFAIL'
TERM=xterm NO_COLOR=1 exits 1 on_terminal
lacks $'\033'

# Thousands of suites fold, and a count may pass 2^64.
jq '.implementation.bundled = true | del(.implementation.bindings) | .suites = [.suites[0] | range(3000) as $i | .id = "fixed.mul.i8e\($i).i8e0" | .cases = 77777 | .forms.loop = 77777 | del(.planned)]' \
  mixed.json | sed 's/77777/18446744073709551616/' >many.json
exits 1 "$numcert" report many.json --markdown many.md
has '55,340,232,221,128,654,848,000'
has 'and 2,992 more'
(($(wc -l <out) < 40 && $(wc -l <many.md) < 800)) || fail 'the suites are not folded'

FAULTS=abort exits 1 check "${sums[@]}"
has '(add_sat.i16) fails the rule crash in '
has 'SIGABRT'
grep -Eq '^add .* partial ' out || fail 'a stopped suite looks whole'

exits 0 check "${sums[@]}" --shard 1/3 --json shard.json
has 'PASS in shard 1 of 3'
exits 3 "$numcert" merge shard.json
has 'INCOMPLETE: shards missing: 2, 3 (of 3)'

exits 2 "$numcert" check reference-fast --level quick --only midpoint.i8 --flags -O0
has 'NOT JUDGED: midpoint.i8 was asked for by name'
has '1 suite not offered'
lacks 'passed'
