#!/usr/bin/env bash
# targets_test.sh CLANG NM
# The manual's examples compile for each of many targets, and need no library but the compiler's own.
set -euo pipefail
here=$(realpath "$(dirname "$0")")
# shellcheck source=tests/sweeps.sh
source "$here/../sweeps.sh"
clang=$1 nm=$2
command -v "$clang" >/dev/null && command -v "$nm" >/dev/null || exit 77
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

# example PAGE NUMBER: that block of C from a page of the manual.
example() {
  awk -v wanted="$2" '/^```/ { on = /^```c$/ && ++seen == wanted; next } on' "$here/../../$1"
}
example README.md 1 >generic.c
example README.md 2 >named.c
example docs/fixed-point.md 1 >biquad.c
example docs/fixed-point.md 2 >typed.c
cp "$here/everything.c" .
echo 'int puts(const char *);' >stdio.h
grep -v lerp generic.c >integers.c

whole='generic named biquad typed everything'
small='integers named biquad everything'
no_floats='named biquad'

# LEVELS may name more levels of optimisation. Each line has the examples that the manual promises for a target, and the target's flags.
cat >targets <<END
$whole: x86_64-linux-gnu
$whole: x86_64-linux-gnu -march=x86-64-v4
$whole: x86_64-linux-gnu -fms-extensions
$no_floats: x86_64-linux-gnu -mgeneral-regs-only
$whole: x86_64-apple-macos
$whole: x86_64-pc-windows-msvc
$whole: x86_64-w64-mingw32
$whole: x86_64-unknown-freebsd
$whole: x86_64-none-elf -march=haswell
$whole: i686-linux-gnu -march=i686

$whole: i686-pc-windows-msvc
$whole: i386-none-elf
$whole: aarch64-linux-gnu
$whole: aarch64-none-elf
$no_floats: aarch64-none-elf -mgeneral-regs-only
$whole: aarch64_be-none-elf
$whole: arm64-apple-ios
$whole: aarch64-pc-windows-msvc
$whole: armv5te-none-eabi
$whole: armv6-none-eabi
$whole: armv6-none-eabi -mthumb
$whole: armv7a-linux-gnueabihf -mfpu=neon-vfpv4
$whole: thumbv7-pc-windows-msvc
$whole: arm-none-eabi -mcpu=cortex-m0
$whole: arm-none-eabi -mcpu=cortex-m3
$whole: arm-none-eabihf -mcpu=cortex-m4
$whole: arm-none-eabihf -mcpu=cortex-m7
$whole: arm-none-eabi -mcpu=cortex-m23
$whole: arm-none-eabihf -mcpu=cortex-m33
$whole: arm-none-eabihf -mcpu=cortex-m55
$whole: arm-none-eabihf -mcpu=cortex-r5
$whole: riscv32-none-elf -march=rv32i
$whole: riscv32-none-elf -march=rv32imafc
$whole: riscv64-linux-gnu
$whole: riscv64-none-elf
$whole: powerpc-none-eabi
$whole: powerpc64le-linux-gnu
$whole: s390x-linux-gnu
$whole: mips-linux-gnu
$whole: mips64el-linux-gnuabi64
$whole: sparcv9-linux-gnu
$whole: loongarch64-linux-gnu
$whole: hexagon-none-elf
$whole: wasm32
$small: avr -mmcu=atmega328p
$small: msp430
END

# A compiler's helpers have names that start with two underscores. Mach-O and 32-bit Windows add one
# to every name.
foreign_symbols() {
  "$nm" --undefined-only --just-symbol-name "$1" |
    grep -vE '^(_?puts|__.*|_fltused|_alloca|_Qp_.*|_GLOBAL_OFFSET_TABLE_|_gp_disp|\.TOC\.)$' || true
  "$nm" --undefined-only --just-symbol-name "$1" | grep -E '^__.*mem(cpy|set|move|clr)' || true
}

try_target() {
  local example level symbols object=$BASHPID.o flags status=0
  read -ra flags <<<"--target=${1#*: }"
  for example in ${1%%:*}; do
    for level in $levels; do
      if ! "$clang" "${flags[@]}" "$level" -std=gnu11 -ffreestanding -fno-stack-protector -Wall -Wextra -Werror \
        -Wno-return-type -Wno-unused-command-line-argument -Wno-avr-rtlib-linking-quirks -I. -I"$here/../../reference/include" \
        -c "$example.c" -o "$object" 2>"$object.said"; then
        echo "${flags[*]} $level: $example.c does not compile: $(grep -m 1 error "$object.said")"
        status=1
      elif symbols=$(foreign_symbols "$object") && [ -n "$symbols" ]; then
        echo "${flags[*]} $level: $example.c needs ${symbols//$'\n'/ }"
        status=1
      fi
    done
  done
  return $status
}
runs_all || sed -i -n '/msvc\|m23\|armv6.*thumb\|aarch64-none\|rv32i$\|avr\|general-regs/p' targets
levels=${LEVELS:--O2}
export -f try_target foreign_symbols
export clang nm here levels
# shellcheck disable=SC2016
xargs -d '\n' -n 1 -P 2 bash -c 'try_target "$1"' - <targets

# From version 14, GCC announces _Float16 on processors where it has no arithmetic. The macro stands in for that.
if command -v i686-linux-gnu-gcc >/dev/null; then
  i686-linux-gnu-gcc -march=i686 -D__FLT16_MANT_DIG__=11 -I"$here/../../reference/include" -fsyntax-only everything.c
fi
