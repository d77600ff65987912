#!/usr/bin/env bash
# numcert matrix: cells, their comparison, baselines and shards.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

# The second compiler gets the sum wrong at -Os, and nowhere else.
cat >sum.c <<'END'
#if defined SECOND && defined __OPTIMIZE_SIZE__
#define LIMIT 254
#else
#define LIMIT 255
#endif
unsigned char add(unsigned char a, unsigned char b) { return a + b > LIMIT ? LIMIT : a + b; }
END
target=(sum.c --bind add_sat.u8=add --bind 'sub_sat.u32=a > b ? a - b : 0' --level quick)
compilers=(--cc cc --cc 'cc -DSECOND')
all=("${target[@]}" "${compilers[@]}" --flags -O0 --flags -O2 --flags -Os)

exits 1 numcert matrix "${all[@]}" --folder out --junit junit.xml --markdown page.md
(($(grep -cE '^sum.c, cc.*, -O[02s] +pass 1 +pass 1$' output) == 5)) || fail "five cells must pass"
grep -qE '^sum.c, cc -DSECOND, -Os +FAIL 1 of 1 +pass 1$' output || fail "the wrong cell is not named"
results=(out/*.json)
((${#results[@]} == 6)) || fail "each cell needs one result"
exits 1 numcert report out/cc_DSECOND_Os.*.json
(($(grep -c '<testsuite ' junit.xml) == 6 && $(grep -c '<failure' junit.xml) == 1)) || fail "JUnit is wrong"
exits 0 numcert matrix "${target[@]}" "${compilers[@]}" --flags -O0 --flags -O2 --folder out

# A cell that cannot be built is reported, and the later ones still run.
exits 2 numcert matrix "${target[@]}" --cc no-such-compiler --cc cc --flags -fno-such-flag --flags -O1 --folder broken --junit junit.xml
grep -qE '^sum.c, no-such-compiler, -O1 +NOT JUDGED' output || fail "the broken cell is not named"
(($(grep -c 'PASS: 2 suites' output) == 1 && $(grep -c '<error' junit.xml) == 3)) || fail "one cell must pass, and three err"

# Each cell has a baseline of its own, and one without must conform.
exits 0 numcert matrix "${all[@]}" --folder out --write-baseline known
exits 0 numcert matrix "${all[@]}" --folder out --baseline known --junit junit.xml && says "GATE PASSED"
! grep -q '<failure' junit.xml || fail "a known failure is no failure in JUnit"
exits 0 numcert matrix "${target[@]}" --cc 'cc -DSECOND' --flags -Os --folder out --baseline known
exits 1 numcert matrix "${target[@]}" --cc 'cc -DSECOND' --flags '-Os -g' --folder out --baseline known && says "no baseline"
exits 1 numcert matrix "${all[@]}" --folder out --baseline known/cc_O2.*.txt
exits 2 numcert matrix "${all[@]}" --folder out --baseline unknown

# Shards from plan, or from --shard, are merged once they are all there and still of this code.
two=("${target[@]}" "${compilers[@]}" --flags -Os)
numcert plan "${two[@]}" --folder sharded --shards 2 >plan.txt 2>output
head -n 3 plan.txt | sh >output
exits 3 numcert matrix "${two[@]}" --folder sharded
tail -n 1 plan.txt | sh >output
exits 1 numcert matrix "${two[@]}" --folder sharded
same_result out/cc_DSECOND_Os.????????.json sharded/cc_DSECOND_Os.????????.json .gate
exits 2 numcert matrix "${two[@]}" --folder sharded --seed 2 && says "its shards are not of"
for shard in 1 2; do numcert matrix "${two[@]}" --folder halves --shard $shard/2 >output 2>&1 || (($? == 1)); done
exits 0 numcert matrix "${two[@]}" --folder halves --baseline known
sed -i s/254/253/ sum.c
exits 2 numcert matrix "${two[@]}" --folder halves && says "is a shard of"
exits 1 numcert matrix "${two[@]}" --folder out --baseline known && says "GATE FAILED"

exits 2 numcert matrix "${two[@]}" && says --folder
exits 2 numcert plan "${two[@]}" && says --folder
exits 2 numcert matrix "${two[@]}" --folder out --cxx a --cxx b --cxx c && says "go together"
exits 2 numcert matrix "${two[@]}" --folder out --flags -Os && says twice
echo precious >"$(echo out/cc_Os.*.json)"
exits 2 numcert matrix "${two[@]}" --folder out && says "would be overwritten"
