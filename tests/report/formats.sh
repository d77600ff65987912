#!/usr/bin/env bash
# Markdown, HTML and JUnit.
# shellcheck source=tests/report/common.sh
source "$(dirname "$0")/common.sh"
xpath() { xmllint --xpath "$1" "$2"; }

exits 1 check "${mixed[@]}" --json a.json --markdown a.md --html a.html --junit a.xml
exits 1 "$numcert" report a.json --markdown b.md --html b.html --junit b.xml
for format in md html xml; do cmp "a.$format" "b.$format"; done
same "$(grep '^## ' a.md | tr -d '\n')" '## Failures## Advisory findings## Accuracy## Coverage'
for format in md html xml; do
  for text in 'P0543' 'a = 2, b = 64: got -128' 'numcert check faulty.c' 'quick, seed 1'; do
    has "$text" "a.$format"
  done
done
has '| 3 | 43 | -127 | 127 |' a.md
same "$(xpath 'concat(//@tests, //@failures, //@errors, count(//failure))' a.xml)" 3303
same "$("$numcert" report a.json --junit - 2>/dev/null | xpath 'count(//testcase)' -)" 3

# Only what was judged passes in JUnit, and a run with no verdict is an error.
exits 2 "$numcert" check reference-fast --level quick --only midpoint.i8 --flags -O0 --junit none.xml
same "$(xpath 'concat(//skipped/@message, count(//error))' none.xml)" 'not offered1'
exits 0 check "${sums[@]}" --json good.json --junit good.xml
same "$(xpath 'concat(//@tests, count(//failure | //error | //skipped))' good.xml)" 20
jq '.verdict = "incomplete" | .interrupted = true' good.json >stopped.json
exits 3 "$numcert" report stopped.json --junit stopped.xml
has 'INCOMPLETE: the run was interrupted'
same "$(xpath 'concat(count(//error), count(//skipped))' stopped.xml)" 12

exits 1 "$numcert" report good.json a.json --markdown both.md --junit both.xml
has '| Implementation | add_sat | sub_sat | mul_sat | lerp | q |' both.md
has '| faulty.c (1) | pass 1 | pass 1 | - | - | - |' both.md
has '| faulty.c (2) | - | - | **FAIL 1 of 1** |' both.md
same "$(xpath 'count(//testsuite)' both.xml)" 2

# Text from a shim stays text.
# shellcheck disable=SC2016
odd=$'<b id="x">&amp;]]> | *a* [l](u) `c`\n# line\n```\n\033[2J\xef\xbf\xbf'
jq --arg odd "$odd" '.implementation += {name: $odd, compiler: $odd, flags: $odd} | .notes = [$odd] |
  .suites[0].findings[0] += {detail: $odd, replay: $odd, text: $odd}' a.json >odd.json
exits 1 "$numcert" report odd.json --markdown odd.md --html odd.html --junit odd.xml
for file in out odd.md odd.html odd.xml; do lacks $'\033' "$file"; done
! grep -q '^# line' out || fail 'foreign text begins a line'
same "$(xpath 'substring(//testsuite/@name, 1, 18)' odd.xml)" '<b id="x">&amp;]]>'
lacks '<b id' odd.html
has '&lt;b id=&quot;x&quot;&gt;&amp;amp;' odd.html
# shellcheck disable=SC2016
has '&lt;b id="x"&gt;&amp;amp;\]\]&gt; \| \*a\* \[l\](u) \`c\` \# line' odd.md
has '````sh' odd.md

# Members of the wrong type do no harm.
for junk in null 7 '"x"' '[]' '[{}]' '{}'; do
  jq ".suites[].findings[] |= ([., map_values($junk), (.examples[]? |= map_values($junk))][1:] | .[0], .[1]) |
    .suites[1].findings += [$junk] | .suites[2].forms = $junk | .suites[1].accuracy.histogram = $junk |
    .suites[0].findings[0].examples = [{operands: $junk, got: $junk, expected: $junk, neighbour: $junk}] |
    .implementation.bindings[\"lerp.f32\"] = $junk | .notes = [$junk] | .timing = $junk" a.json >junk.json
  exits 1 "$numcert" report junk.json a.json --markdown j.md --html j.html --junit j.xml
  exits 1 "$numcert" report junk.json --html j.html
  xmllint --noout j.xml
done

exits 2 "$numcert" report
exits 2 "$numcert" report a.md
has 'not JSON'
exits 2 "$numcert" report a.json --html missing/a.html
has 'cannot write missing/a.html'
exits 2 "$numcert" report a.json --html - --junit -
has 'two outputs'
exits 2 "$numcert" report a.json --html ./a.json
has 'would overwrite the input a.json'
exits 2 "$numcert" report a.json good.json --json c.json
