#!/usr/bin/env bash
# NEON's saturating instructions conform, under qemu.
# shellcheck source=tests/shims/common.sh
source "$(dirname "$0")/common.sh"

require aarch64-linux-gnu-gcc --version
require qemu-aarch64 --version

check 0 intrinsics --cc aarch64-linux-gnu-gcc --exec qemu-aarch64
count_is pass '' 29
