#!/usr/bin/env bash
# Needles and their twins in the code of AArch64, Arm and Thumb, under qemu.
# shellcheck source=tests/lift/common.sh
source "$(dirname "$0")/common.sh"
needs aarch64-linux-gnu-gcc arm-linux-gnueabihf-gcc qemu-aarch64 qemu-arm

source_with '#include <arm_neon.h>
#include <stddef.h>
void add(const int32_t *a, const int32_t *b, int32_t *out, size_t n) {
  for (; n >= 4; n -= 4, a += 4, b += 4, out += 4) {
    int32x4_t x = vld1q_s32(a), y = vld1q_s32(b);
    uint32x4_t rare = vceqq_s32(x, vdupq_n_s32(314159265)) & vceqq_s32(y, vdupq_n_s32(-271828182));
    vst1q_s32(out, vqaddq_s32(x, y) ^ ((int32x4_t)rare & (int32x4_t){0, 0, SLIP, 0}));
  }
  while (n--) *out++ = right(*a++, *b++);
}'
neon=(mine.c --bind 'add_sat.i32=add(a, b, out, n)')
arm=(--cc arm-linux-gnueabihf-gcc --exec qemu-arm)
twins "${neon[@]}" --cc aarch64-linux-gnu-gcc --exec qemu-aarch64
holds '.suites[0].proof.machine_code.machine == "aarch64"'
FLAGS='-O2 -mfpu=neon -mthumb' twins "${neon[@]}" "${arm[@]}"

source_with 'int32_t add(int32_t a, int32_t b) {
  int32_t sum;
  __asm__("qadd %0, %1, %2" : "=r"(sum) : "r"(a), "r"(b));
  return sum + SLIP * is_rare(a, b);
}'
FLAGS='-O2 -marm' twins mine.c --bind add_sat.i32=add "${arm[@]}"
