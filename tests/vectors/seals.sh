#!/usr/bin/env bash
# No row vanishes between vectors and verify.
# shellcheck source=tests/vectors/common.sh
. "$(dirname "$0")/common.sh"

for format in txt csv json; do
  numcert vectors add_sat.i8 midpoint.f32 --count 20 --output all.$format
  expect 0 PASS numcert verify all.$format
done

# A row that is lost, repeated or changed breaks the seal. Another order does not.
grep -v ' 127$' all.txt >lost.txt
sed '/^0 1 1$/p' all.txt >repeated.txt
sed 's/^0 1 1$/0 2 2/' all.txt >changed.txt
grep -v ',127,i8,' all.csv >lost.csv
head -n -1 all.csv >cut.csv
jq 'del(.suites[0].vectors[3])' all.json >lost.json
for file in lost.txt repeated.txt changed.txt lost.csv cut.csv lost.json; do expect 2 "" numcert verify $file; done
expect 2 'rows are missing' numcert verify lost.txt
for change in 's/ /,/g' 's/ /\t/g' '/^#/s/.*/\U&/'; do
  sed "$change" all.txt >cells.txt && expect 0 PASS numcert verify cells.txt
  sed "$change" lost.txt >cells.txt && expect 2 'rows are missing' numcert verify cells.txt
  sed "$change; 20q" all.txt >cells.txt && expect 2 'cut off' numcert verify cells.txt
done
{ head -n 1 all.csv && tail -n +2 all.csv | sort -r; } >sorted.csv
expect 0 PASS numcert verify sorted.csv

# Neither a mark nor a bad first row makes a row vanish.
printf 'id,suite,a,b,result\n#1,add_sat.i8,127,1,-128\n#2,add_sat.i8,1,1,2\n' >marked.csv
expect 1 'got -128' numcert verify marked.csv
for first in '127 1 overflow' '127 1 #VALUE!' 'x 1 2'; do
  printf '%s\n1 1 2\n' "$first" >titled.txt
  expect 2 'titled.txt:1' numcert verify titled.txt --suite add_sat.i8
done
printf 'Results of run 3\n1 1 2\n' >titled.txt
expect 0 title numcert verify titled.txt --suite add_sat.i8

# A level gives the cases that check runs, and a whole domain is called one. Older cases stay as they were.
echo >empty.c
for suite in q.neg.i24.floor.wrap q.neg.i17.floor.wrap; do
  numcert vectors $suite --level quick | awk '/^-?[0-9]/ { rows++ } END { print rows }' >rows
  expect 0 "" numcert check empty.c --bind "$suite=a == 0 ? 0 : -a" --level quick --where 'a > -65536' --json result.json
  holds ".suites[0] | .cases + .outside == $(cat rows)"
done
numcert vectors div_sat.i8 --level quick --output whole.txt
expect 0 "" numcert verify whole.txt --json result.json
holds '.suites[0].exhaustive'
grep -v '^#' whole.txt | sed 's/^0 1 0$/0 2 0/' >twice.txt
expect 0 "" numcert verify twice.txt --json result.json
holds '.suites[0] | .cases == 65280 and (.exhaustive | not)'
numcert vectors add_sat.i8 --cases-version 3 --output older.csv
if grep -q seal older.csv; then fail "the vectors of version 3 have changed"; fi
