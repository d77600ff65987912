#!/usr/bin/env bash
# --tolerance and --where: what they forgive, what they do not, and everywhere that they are recorded.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

cat >dsp.c <<'END'
#include <stdint.h>
#include <stdlib.h>
static int32_t clamp(int64_t x) { return x > INT32_MAX ? INT32_MAX : x < INT32_MIN ? INT32_MIN : (int32_t)x; }
int32_t drops_a_bit(int32_t a, int32_t b) { return clamp(((int64_t)a * b >> 32) * 2); }
int32_t flips(int32_t a, int32_t b) { return (int32_t)(uint32_t)((int64_t)a * b >> 31); }
int16_t fraction(int16_t a, int16_t b) {
  if (a < 0 || a > b) abort();
  return a == b ? INT16_MAX : (int16_t)(a * 32768 / b);
}
END
product=q.mul.i32e-31.floor.sat quotient=q.div.i16e-15.floor.sat inside='a >= 0 && a <= b'
near=(dsp.c --bind "$product=drops_a_bit")
partial=(dsp.c --bind "$quotient=fraction")

# One step off and a flipped sign look different, and only the first is within a tolerance.
check 1 "${near[@]}" && says "Worst error: 1 step"
holds '.format_version == 1 and .suites[0].findings[0].worst.steps == "1"'
check 0 "${near[@]}" --tolerance 1 && says "Judged only"
holds '.format_version == 2 and .suites[0].tolerance == 1'
check 1 dsp.c --bind $product=flips --tolerance 'q.mul.*=1000'
holds '.suites[0].findings[0] | .count > 0 and .worst.steps == "4294967295" and .worst.operands == ["-2147483648", "-2147483648"]'
replays && holds '.suites[0].tolerance == 1000' replayed.json
check 1 "${near[@]}" --tolerance 1 --tolerance "$product=0"

# The distance goes round through the limits only under wrap.
check 0 dsp.c --bind 'q.add.i8.floor.wrap=a + b + 1' --tolerance 1
check 1 dsp.c --bind 'q.add.i8.floor.undef=a + b + 1' --tolerance 1
holds '.suites[0].findings[0].worst.steps == "255"'

check 2 "${near[@]}" --tolerance -1
check 2 "${near[@]}" --tolerance 'q.div.*=1' && says 'q.div.*'
check 2 dsp.c --bind 'add_sat.i8=0' --tolerance 255
check 2 dsp.c --bind 'midpoint.f32=a' --tolerance 1

# The implementation never sees a case that the condition excludes.
check 1 "${partial[@]}"
holds 'any(.suites[0].findings[]; .rule == "crash")'
check 0 "${partial[@]}" --where "$inside" && says "Judged only"
holds ".suites[0] | .where == \"$inside\" and .cases > 10000"
check 0 dsp.c --bind 'add_sat.i8=a + b' --where 'a >= 0' --where 'add_sat.*: b < 0'
holds '.suites[0] | .cases == 16384 and .outside == 49152'

# Samples are built to land inside a narrow condition, and a fault there is found and replayed.
narrow='a >> 20 == 1234 && b - a > 0 && b - a < 9'
check 1 dsp.c --bind 'sub_sat.i64=b - a == 8 ? 0 : a - b' --where "$narrow"
holds '.suites[0].cases > 10000'
replays && holds '.suites[0].where != null' replayed.json

check 2 "${partial[@]}" --where 'a > b && b > a'
check 2 dsp.c --bind add_sat.i8=a --where 'a > 127'
check 2 "${partial[@]}" --where 'a >' && says "--where"
check 2 "${partial[@]}" --where 't > 0'
check 2 "${partial[@]}" --where '0 <= a <= b' && says "&&"

# A baseline, a checkpoint and a shard each belong to one contract.
check 0 "${near[@]}" --bind $quotient=fraction --tolerance 'q.mul.*=1' --where "q.div.*: $inside" --write-baseline known.txt
exits 0 cat known.txt && says "tolerance $product 1" && says "where $quotient $inside"
both=("${near[@]}" --bind "$quotient=fraction" --baseline known.txt)
check 0 "${both[@]}" --tolerance 'q.mul.*=1' --where "q.div.*: $inside"
check 2 "${both[@]}" --tolerance 'q.mul.*=2' --where "q.div.*: $inside" && says "had tolerance 1"
check 2 "${both[@]}" --tolerance 'q.mul.*=1' --where "q.div.*: $inside && a < 5" && says "$inside"
check 0 "${near[@]}" --tolerance 1 --checkpoint state.json
check 2 "${near[@]}" --checkpoint state.json && says --tolerance
exits 0 numcert plan "${partial[@]}" --where "$inside" --tolerance 1 --level quick --shards 2
grep '^[^ ]*numcert check' output >plan.txt
exits 0 sh -e plan.txt
exits 0 numcert merge shard-[12].json --junit junit.xml --markdown page.md && says "Judged only"
exits 0 cat junit.xml && says 'a &gt;= 0'
exits 0 cat page.md && says "Judged only"
exits 0 numcert check "${partial[@]}" --where "$inside" --level quick --shard 2/2 --json other.json
exits 2 numcert merge shard-1.json other.json && says --tolerance

# A kit shim states its own, and the command line has the last word on a tolerance.
cat >shim.c <<END
#include "dsp.c"
#include <numcert/kit.h>
NUMCERT_BINARY("$product", int32_t, int32_t, int32_t, drops_a_bit(a, b))
NUMCERT_TOLERANCE("$product", 1)
NUMCERT_BINARY("$quotient", int16_t, int16_t, int16_t, fraction(a, b))
NUMCERT_WHERE("$quotient", "$inside")
NUMCERT_SHIM("dsp", "1")
END
check 0 shim.c && says "Judged only"
holds '[.suites[] | .tolerance // .where | tostring] | sort == ["1", "a >= 0 && a <= b"]'
check 1 shim.c --tolerance 0 && replays

printf 'suite %s\n1 2 16385\n3 2 0\n' $quotient >rows.txt
exits 1 numcert verify rows.txt --where "$inside"
exits 1 numcert verify rows.txt --tolerance 1
exits 0 numcert verify rows.txt --tolerance 1 --where "$inside" --json result.json
holds '.suites[0] | .cases == 1 and .outside == 1'
exits 0 numcert vectors $quotient --tolerance 2 --where 'a == 1 && b == 2' && says "accept 16382..16386"
[[ $(grep -c '^-\?[0-9]' output) == $(grep -c '^1 2 16384$' output) ]] || fail "a vector is outside the condition"
exits 0 numcert eval $quotient 1 2 --tolerance 2 && says 16382

# Every width is judged as an integer, also where a float format has as many bits.
{
  echo '#include <numcert/kit.h>
    static __int128 negated(__int128 x, int width) { return -x - (x == -((__int128)1 << (width - 1)) && width != SPOILT); }'
  for width in {2..127}; do
    carrier=__int128
    for bits in 64 32 16 8; do ((width > bits)) || carrier=int${bits}_t; done
    echo "NUMCERT_UNARY(\"q.neg.i$width.floor.sat\", $carrier, $carrier, ($carrier)negated(a, $width))"
  done
  echo 'NUMCERT_SHIM("widths", "1")'
} >widths.c
check 1 widths.c --flags '-O0 -DSPOILT=79'
holds '[.suites[] | select(.verdict != "pass") | .id] == ["q.neg.i79.floor.sat"] and (.suites | length) == 126'
