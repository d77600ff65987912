#!/usr/bin/env bash
# Proofs in reports, shards, checkpoints and baselines.
# shellcheck source=tests/prove/common.sh
source "$(dirname "$0")/common.sh"
needs valgrind

source_with '#include <stdlib.h>
int32_t first(int32_t a, int32_t b) { return FIRST; }'
three=(mine.c --prove --bind add_sat.i32=first --bind 'sub_sat.i32=clamp((int64_t)a - b)' --bind 'saturate_cast.i32.i64=clamp(a) + (a == 1234567890123 && rand() < 0)')
right=("${three[@]}" --flags '-DFIRST=right(a,b)')
needle=("${three[@]}" --flags '-DFIRST=needle(a,b)')

check 1 "${needle[@]}" --junit junit.xml --markdown page.md --html page.html
says 'Proofs: 1 proved (1 as machine code, 1 as source), 1 refuted, 1 undecided.'
mv result.json whole.json
for file in junit.xml page.md page.html; do
  for words in 'machine code' 'it calls rand' 'a solver found'; do grep -qF "$words" "$file" || fail "$file lacks: $words"; done
done
exits 1 numcert report whole.json whole.json && says 'pass 1, 1 proved'
python=python3
$python -c 'import jsonschema' 2>/dev/null || python=/usr/bin/python3
$python "$root/tests/report/validate.py" "$root/docs/result.schema.json" whole.json

# A stored status is worked out again.
for edit in '.suites[].proof.status = "proved"' '.suites[0].proof |= ((.rules, .source.rules, .machine_code.rules).value = {status: "proved"})'; do
  jq "$edit" whole.json >edited.json
  exits 1 numcert report edited.json && says 'Proofs: 1 proved (1 as machine code, 1 as source), 1 refuted, 1 undecided.'
done
jq 'del(.suites[1].proof | .source, .machine_code | .rules.value)' whole.json >edited.json
exits 1 numcert report edited.json && says 'Proofs: 0 proved'

# Shards share the proofs.
exits 0 numcert plan "${needle[@]}" --level quick --shards 2
grep -F -- --shard output | bash >shards.log
holds '[.suites[].proof | select(.)] | length == 1' shard-2.json
exits 1 numcert merge shard-1.json shard-2.json --json merged.json
same_result whole.json merged.json
check 0 mine.c "${needle[@]:2}" --shard 2/2
exits 2 numcert merge shard-1.json result.json && says '--prove setting'
# Two sources may build to the same machine code, and only one of them be free of undefined behaviour.
cp mine.c kept.c
sed -i 's/{ return FIRST/{ (void)(a + b); return FIRST/' mine.c
check 0 "${needle[@]}" --shard 2/2
exits 2 numcert merge shard-1.json result.json && says 'another source'
mv kept.c mine.c

# A checkpoint keeps them, so that no solver is asked again, unless the source has changed.
check 1 "${needle[@]}" --checkpoint saved
mkdir dead && late_solvers dead 'exit 1'
PATH=$PWD/dead:$PATH check 1 "${needle[@]}" --checkpoint saved
same_result whole.json result.json
cp mine.c kept.c
sed -i 's/{ return FIRST/{ (void)(a + b); return FIRST/' mine.c
check 1 "${needle[@]}" --checkpoint saved && says 'holds the finished run' && says 'an addition overflows'
mv kept.c mine.c

# A library may choose other code when the run goes on.
cat >chooser.c <<'END'
#include "sums.c"
#include <fcntl.h>
static int32_t good(int32_t a, int32_t b) { return right(a, b); }
static int32_t bad(int32_t a, int32_t b) { return needle(a, b); }
static void *choose(void) { return open(SIGN, O_RDONLY) < 0 ? good : bad; }
int32_t chosen(int32_t a, int32_t b) __attribute__((ifunc("choose")));
END
cc -O2 -fPIC -shared -Wl,-z,now -DSIGN="\"$PWD/sign\"" chooser.c -o libchooser.so && echo 'int chosen(int, int);' >chooser.h
chooser=(chooser.h --bind add_sat.i32=chosen --ldflags ./libchooser.so --checkpoint chosen)
proves proved 0 "${chooser[@]}"
touch sign && proves refuted 1 "${chooser[@]}" && says 'holds the finished run'

# A baseline holds what was proved.
check 0 "${right[@]}" --write-baseline proved.txt
grep -qx 'proved add_sat.i32 machine-code' proved.txt || fail "the proof is not in the baseline"
check 0 "${right[@]}" --baseline proved.txt
check 1 "${needle[@]}" --baseline proved.txt
PATH=$PWD/dead:$PATH check 3 "${right[@]}" --baseline proved.txt
says 'it was proved, and no longer is'
check 2 mine.c "${right[@]:2}" --baseline proved.txt && says 'Add --prove'
(source_alone && check 3 "${right[@]}" --baseline proved.txt && says 'now only its source is')
check 0 mine.c "${right[@]:2}" --write-baseline proved.txt && says 'does not keep'

# It holds a counterexample too, which is run again with or without a solver's help.
check 0 "${needle[@]}" --only add_sat.i32 --write-baseline known.txt
PATH=$PWD/dead:$PATH check 0 "${needle[@]}" --only add_sat.i32 --baseline known.txt
says '1 known failure'
check 0 "${right[@]}" --only add_sat.i32 --baseline known.txt && says 'no longer fails'
check 1 "${three[@]}" --flags '-DFIRST=needle(a,b)+9*is_rare(a,b)' --only add_sat.i32 --baseline known.txt
check 3 "${three[@]}" --flags '-DFIRST=needle(b,a)' --only add_sat.i32 --baseline known.txt
says 'may not be new'
exits 0 numcert merge shard-1.json shard-2.json --write-baseline merged.txt
check 0 "${needle[@]}" --baseline merged.txt

# Files with proofs, as numcert 1.1 wrote them.
cp "$here/../prove/version2"/* .
mv result.json stored.json
exits 0 numcert report stored.json --json result.json && says 'Proofs: 1 proved (0 as machine code, 1 as source), 1 refuted, 0 undecided.'
same_result stored.json result.json '.format_version, (.suites[].proof | .source, .machine_code)'
holds "[.suites[].proof.source.digest] == $(jq -c '[.suites[].proof.source]' stored.json)"
check 0 sums.c --bind add_sat.u32=add --bind sub_sat.u32=sub --prove --baseline baseline.txt && says '1 known failure'
