#!/usr/bin/env bash
# A proof is of the suite's contract, and of its own width.
# shellcheck source=tests/prove/common.sh
source "$(dirname "$0")/common.sh"

source_with 'static inline int32_t near(int32_t a, int32_t b) { return clamp((int64_t)right(a, b) + (a & 1)); }'
proves proved 0 mine.c --bind add_sat.i32=near --tolerance 1
proves refuted 1 mine.c --bind 'add_sat.i32=near(a, b) + is_rare(a, b)' --tolerance 1
holds '.suites[0].findings[0] | .from_proof and .examples[0].operands == ["314159265", "-271828182"]'

# Neither a wrong value nor undefined behaviour counts outside the condition.
proves proved 0 mine.c --bind 'add_sat.i32=a + b + is_rare(a, b)' --where 'a < 0 && b >= 0'
proves refuted 1 mine.c --bind 'add_sat.i32=a + b + is_rare(a, b)' --where 'a >= 0 && b < 0'

narrow='a + b > 8388607 ? 8388607 : a + b < -8388608 ? -8388608 : a + b'
proves proved 0 mine.c --bind "add_sat.i24=$narrow"
proves refuted 1 mine.c --bind "add_sat.i24=$narrow + (a == 123456 && b == -77777) * (1 << 24)"

proves proved 0 mine.c --bind 'q.mac.i32.i16.i16.floor.sat=clamp((int64_t)t + a * b)'
proves refuted 1 mine.c --bind add_sat.i32=right --bind add_sat.i32=needle
