#!/usr/bin/env bash
# usage: instructions.sh NUMCERT ARCHITECTURE
# shellcheck source=tests/lift/common.sh
source "$(dirname "$0")/common.sh"

architecture=$2
case $architecture in
x86-64)
  has_avx2 || { echo "skipped: the processor lacks AVX2" && exit 77; }
  compiler=cc runner=
  ;;
aarch64) compiler=aarch64-linux-gnu-gcc runner='qemu-aarch64 -cpu neoverse-n1' ;;
arm) compiler=arm-linux-gnueabihf-gcc runner=qemu-arm ;;
esac
needs "$compiler" ${runner:+"${runner%% *}"}
"$compiler" -O1 -static "$root/tests/lift/processor.c" -o processor
encodings=1 operands=6
! runs_all || encodings=3 operands=24
lift_instructions_test "$architecture" "$runner ./processor" "$encodings" "$operands"
