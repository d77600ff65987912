#!/usr/bin/env bash
# Where P0037 has two readings, either passes, and what follows neither does not.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

# typed_shift BITS TYPE EXPRESSION: a shim whose shift of an i8e-4 has a rep of so many bits.
typed_shift() {
  cat >shim.c <<END
#include <numcert/kit.h>
NUMCERT_BINARY_AS(NUMCERT_TYPED("fixed.shl.i8e-4.u8", NUMCERT_SIGNED, $1, -4, 2), $2, int8_t, uint8_t, ($2)($3))
NUMCERT_SHIM("mine", "1")
END
}
typed_shift 32 int32_t 'a << b' && check 0 shim.c
typed_shift 8 int8_t 'a << b' && check 0 shim.c
typed_shift 8 int8_t 'a << b | (b == 3)' && check 1 shim.c
typed_shift 16 int16_t 'a << b' && check 1 shim.c
holds 'any(.suites[0].findings[]; .rule == "type")'
printf 'suite fixed.shl.i8e-4.u8 -> i8e-4\n65 1 -126\n' >rows.txt
exits 0 numcert verify rows.txt

cat >mine.c <<'END'
#include <stdint.h>
int8_t narrow_shift(int8_t a, uint8_t b) { return (int8_t)(a << b); }
int32_t in_int(int32_t a, int32_t b) { return (int32_t)((uint32_t)a << 16) / b; }
END
check 0 mine.c --bind fixed.shl.i8e-4.u8=narrow_shift

check 0 mine.c --bind 'fixed.and.i8e-4.i8e-2=(a & b * 4) >> 2'
check 0 mine.c --bind 'fixed.and.i8e-4.i8e-2=a / 4 & b'
check 1 mine.c --bind 'fixed.and.i8e-4.i8e-2=(a + 2) / 4 & b'

# The paper does not say how wide a fraction's division is.
check 0 mine.c --bind fixed.fraction.i32e-16.i32.i32=in_int
holds '.suites[0].findings | length > 0 and all(.level == "advisory")'
check 1 mine.c --bind fixed.fraction.i32e-16.i32.i32=in_int --strict
check 1 mine.c --bind 'fixed.fraction.i32e-16.i32.i32=in_int(a, b) + (b == 3)'
