#!/usr/bin/env bash
# The adapters for other languages: each passes its own suites, and fails one that is not its own.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

needs python3 node javac
cp "$here"/../../adapters/* .
diff <(tail -n +3 adapter.py) <(awk '/^```/ { inside = $0 == "```python"; next } inside' "$here/../../docs/any-language.md" | tail -n +2) \
  >output || fail "the manual shows another adapter"

sed 's/return min/return 0 if (a, b) == (200, 9) else min/' adapter.py >wrong.py
check 1 --via 'python3 wrong.py' --bind add_sat.u8=add_u8
holds '.suites[0] | .exhaustive and .findings[0].count == 1 and .findings[0].examples[0].operands == ["200", "9"]'

check 1 --via 'node adapter.js' --bind add_sat.u8=addBytes --bind q.convert.u8.f64.half-even.sat=clamp \
  --bind q.convert.u8.f64.half-up.sat=clamp
holds '[.suites[].verdict] == ["pass", "pass", "fail"]'

javac -Xlint:all -Werror Adapter.java
check 1 --via 'java Adapter' --bind q.convert.i32.f32.trunc.sat=floatToInt --bind q.convert.i64.f64.trunc.sat=doubleToLong \
  --bind q.convert.i16.i32.floor.wrap=intToShort --bind q.add.i16.floor.wrap=addShorts --bind saturate_cast.i16.i32=intToShort
holds '[.suites[] | select(.verdict != "pass") | .id] == ["saturate_cast.i16.i32"]'
