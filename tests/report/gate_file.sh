#!/usr/bin/env bash
# A baseline as a file that people edit.
# shellcheck source=tests/report/common.sh
source "$(dirname "$0")/common.sh"

FAULTS=high,negate exits 0 check "${sums[@]}" --json both.json --write-baseline known.txt
sed -i -e 's/^known add_sat.*/# reported upstream\n& # since 2.1/' -e 's/^known sub_sat/# old\n&/' known.txt
echo '# the end' >>known.txt
exits 0 "$numcert" report both.json --baseline known.txt
sed 's/$/\r/' known.txt >windows.txt
exits 0 "$numcert" report both.json --baseline windows.txt
exits 0 "$numcert" report both.json --baseline <(cat known.txt)

# An update keeps the comments, and the suites that it did not run.
FAULTS=high exits 0 check "${sums[@]}" --only add_sat.i16 --write-baseline known.txt
exits 0 "$numcert" report both.json --baseline known.txt
cp known.txt before.txt
exits 0 "$numcert" report both.json --write-baseline known.txt
cmp before.txt known.txt
FAULTS=high exits 0 check "${sums[@]}" --write-baseline known.txt
same "$(grep -B 2 '^known' known.txt | head -n 2)" $'# reported upstream\n# since 2.1'
has '# the end' known.txt
lacks '# old' known.txt
exits 1 "$numcert" report both.json --baseline known.txt

# refused SED_SCRIPT MESSAGE
refused() {
  sed "$1" before.txt >bad.txt
  exits 2 "$numcert" report both.json --baseline bad.txt
  has "$2"
}
refused d 'bad.txt is empty'
refused '/^numcert-baseline/d' 'bad.txt:3: this is not a baseline'
refused 's/^numcert-baseline 3/numcert-baseline 5/' 'needs a newer numcert'
refused '/^seed/d' "no 'seed' line"
refused 's/^cases .*/cases 0/' 'written with case set 0'
refused '/^known add_sat/d' "belongs under a 'known' line"
refused '/^known sub_sat/d' 'has such a line already'
refused '/^known add_sat/p' 'listed twice'
refused 's/^\(known.*\) [0-9]*$/\1 many/' 'known SUITE RULE COUNT'
refused 's/^  forms.*/  forms loop/' 'damaged or cut off'
for line in errors values inputs by-a by-error sketch; do
  refused "/^  $line /d" "under 'known add_sat.i16 value' is damaged or missing"
done
refused 's/^\(  sketch.\{20\}\).*/\1/' 'damaged or missing'
refused 's/^\(  by-b [^:]*\):/\1:1/' 'damaged or missing'
refused 's/^end$/&\noffered add_sat.i8/' 'only comments may follow'
refused 's/^seed 1/&\nseed 2/' 'another value above'
refused 's/^offered/<<<<<<< &/' 'a line is a setting'
exits 2 check "${sums[@]}" --baseline missing.txt
has 'cannot read the baseline missing.txt'
exits 2 "$numcert" report both.json --baseline known.txt --json known.txt
has 'would overwrite the baseline'
