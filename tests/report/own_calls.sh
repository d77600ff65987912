#!/usr/bin/env bash
# A user's shim gets reproducers from a file of calls beside it.
# shellcheck source=tests/report/common.sh
source "$(dirname "$0")/common.sh"

echo 'static inline int dsp_add(int a, int b) { return a + b; }' >dsp.h
echo '#include "dsp.h"' >start.h
printf '#include "dsp.h"\n#include <numcert/kit.h>\n%s\nNUMCERT_SHIM("dsp", "1")\n' \
  'NUMCERT_BINARY("add_sat.u8", uint8_t, uint8_t, uint8_t, dsp_add(a, b))' >mine.c
own() { "$numcert" check mine.c --level quick "$@"; }

exits 1 own --markdown none.md
lacks 'A program that shows it' none.md

cat >good.json <<'END'
{"format": "numcert-calls", "format_version": 1, "preamble_file": "start.h",
 "calls": [{"suites": "mul_sat.*", "value": "0"}, {"suites": "*_sat.u8", "value": "dsp_${verb}(${operands})"}]}
END
cp good.json mine.calls.json
exits 1 own --json result.json

# The result keeps the calls, so a report needs neither file.
rm mine.calls.json start.h
exits 1 "$numcert" report result.json --markdown page.md
program page.md 1
exits 1 sh build.sh
has 'expected 255'
sed -i 's/a + b/a + b > 255 ? 255 : a + b/' dsp.h
exits 0 sh build.sh

# refused FILTER MESSAGE
refused() {
  jq "del(.preamble_file) | $1" good.json >mine.calls.json
  exits 2 own
  has mine.calls.json
  has "$2"
}
refused '.preamble_file = "start.h"' 'cannot read start.h'
refused 'del(.format)' 'needs "format"'
refused '.format_version = 2' 'needs a newer numcert'
refused '.calls[0].suite = "x"' '"suite" means nothing here'
refused '.calls[0].body = "return 0;"' 'one of "value"'
refused '.calls[0].value = "$" + "{op}"' '{op} is no placeholder'
refused '.calls[0] = {suites: "q.*", fixed_value: "x"}' 'needs the member "fixed_point"'
refused '.calls = [1]' 'must be an object'
