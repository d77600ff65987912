#!/usr/bin/env bash
# list, eval, and what a wrong call is told.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

exits 0 numcert eval add_sat.i8 127 1
[[ $(head -n 1 output) == 127 ]] || fail "the first line is not the answer"
says "[numeric.sat]"
exits 0 numcert eval saturating_sub.i32 -5 0x7fffffff && says -2147483648
exits 0 numcert eval lerp.f32 0 1 -inf && says not-nan
exits 0 numcert eval midpoint.f32 1 0x1p-149 --rounding up && says 0x1.000002p-1
exits 0 numcert eval fixed.mul.u8e-7.u8e-3 160 64 && says "i32e-10, about 10"
exits 2 numcert eval add_sat.i8 128 1 && says "does not fit"
exits 2 numcert eval div_sat.i8 1 0 && says "outside the domain"
exits 2 numcert eval add_sat.i8 1 && says "takes 2 operands"

exits 0 numcert list
(($(grep -c '^saturate_cast' output) == 100)) || fail "not 100 casts"
grep -q '^add_sat.i16 .* 4,294,967,296\*' output || fail "add_sat.i16 is not exhaustive"
exits 0 numcert list lerp.f16 && says 281,474,976,710,656 && says "monotonic (required)"
exits 0 numcert list add_sat.i32 && says 18,446,744,073,709,551,616
exits 0 numcert list --shims && says reference

exits 2 numcert
exits 2 numcert chekc && says "'check'"
exits 2 numcert check && says "no target"
exits 2 numcert check refrence && says "'reference'"
exits 2 numcert check missing.c && says "No such file"
exits 2 numcert check reference --levle quick && says "'--level'"
exits 2 numcert check reference --level quik && says "'quick'"
exits 2 numcert check reference --level && says "needs a value"
exits 2 numcert check reference --only add_sta.i16 && says "'add_sat.i16'"
exits 2 numcert list 'midpiont.*' && says "'midpoint.*'"
exits 2 numcert check reference --only fixed.add.i8e999.i8e0 && says "between -256 and 256"
exits 2 numcert check reference --jobs 0 && says "--jobs"
exits 2 numcert check reference --shard 0/4 && says "from 1 to 4"
exits 2 numcert check reference --rounding sideways && says "--rounding takes"
exits 2 numcert check reference --timeout soon && says "--timeout"
exits 2 env NUMCERT_SCREENS=mmx numcert check reference

# Nothing judged is never a pass.
check 2 reference-fast --only 'nothing*' && says "matches no suite"
check 2 reference-fast --only add_sat.i8
holds '.suites[0].verdict == "not-offered" and .verdict != "pass"'
check 2 "$faults" --bind fixed.add.i8e0.i8e40=a
holds '.suites[0] | .cases == 0 and .outside == 65536 and (.exhaustive | not)'
exits 2 numcert check "$faults" --bind lerp.f32=a --level whole && says "more than 2^64"

# An output that cannot be written is found before the run, and no file is left half written.
exits 2 numcert check reference --json no/such/folder.json && says "cannot write"
exits 2 numcert check reference --checkpoint . && says "cannot write"
exits 2 numcert check "$faults" --bind add_sat.i8=add_wraps --json /dev/full && says "No space left"
cat >shim.c <<'END'
#include <numcert/kit.h>
NUMCERT_BINARY("add_sat.i8", int8_t, int8_t, int8_t, (int8_t)(a + b))
NUMCERT_SHIM("wraps", "1")
END
cc -shared -fPIC -I "$here/../../shims/include" shim.c -o shim.so
exits 1 numcert check shim.so --json kept.json
exits 2 bash -c 'ulimit -f 4 && numcert check shim.so --json kept.json >/dev/null' && says "cannot write"
[[ $(echo kept.json*) == kept.json ]] || fail "a failed write left its mark"
holds '.verdict == "incomplete" and .suites == []' kept.json
numcert check shim.so --json -  2>/dev/null >result.json || true
holds '.verdict == "fail" and .implementation.name == "wraps"'
