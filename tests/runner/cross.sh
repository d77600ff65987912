#!/usr/bin/env bash
# Other architectures through --exec: their byte order, pointers and long double.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

needs aarch64-linux-gnu-gcc qemu-aarch64 s390x-linux-gnu-gcc qemu-s390x i686-linux-gnu-gcc qemu-i386
some=(--only 'mul_sat.i[16]?' --only 'saturate_cast.u16.*' --only midpoint.ptr --only 'midpoint.f[138]*' --only lerp.f32 --strict)
verdict() { holds ".suites[] | select(.id == \"$1\") | .verdict == \"$2\""; }

if runs_all; then
  check 0 reference --cc aarch64-linux-gnu-gcc --exec qemu-aarch64 "${some[@]}"
  verdict midpoint.f128 pass && verdict midpoint.f80 not-offered
else
  some=(--only mul_sat.i8 --only 'saturate_cast.u16.i1??' --only midpoint.ptr --only 'midpoint.f8?' --strict)
fi
check 0 reference --cc s390x-linux-gnu-gcc --exec 'qemu-s390x {}' "${some[@]}"
verdict saturate_cast.u16.i128 pass && { ! runs_all || verdict midpoint.f128 pass; }
check 0 reference --cc i686-linux-gnu-gcc --exec qemu-i386 "${some[@]}"
verdict midpoint.f80 pass && verdict saturate_cast.u16.i128 not-offered && holds '.implementation.pointer_bits == 32'

# A big-endian target's faults are the same as this machine's, and its crashes are narrowed too.
bound=("$faults" --bind mul_sat.u128=mul_checks_by_growth --bind add_sat.i16=add_aborts --bind add_sat.i8=good_add_chatters)
check 1 "${bound[@]}" && mv result.json native.json
check 1 "${bound[@]}" --cc s390x-linux-gnu-gcc --exec qemu-s390x
same_result native.json result.json '.implementation, .run.command, .suites[].findings[].replay, .suites[].findings[].detail'
holds '.suites[1].findings[0].detail | contains("SIGABRT")'

echo 'long middle(long a, long b) { return a + (b - a) / 2; }' >long.c
check 1 long.c --bind midpoint.i32=middle --cc i686-linux-gnu-gcc --exec qemu-i386
check 2 long.c --bind midpoint.i32=middle --cc s390x-linux-gnu-gcc && says "cannot load"
check 2 long.c --bind midpoint.i32=middle --exec no-such-emulator && says no-such-emulator
