#include "tests/lift/draws.h"

#include <math.h>

uint64_t random_word(void) {
  static uint64_t state = 1;
  uint64_t x = state += 0x9e3779b97f4a7c15;
  x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
  x = (x ^ x >> 27) * 0x94d049bb133111eb;
  return x ^ x >> 31;
}

static uint64_t below(uint64_t limit) { return random_word() % limit; }

enum { OPCODE_BITS = 22 };
uint64_t encodings_needed(enum family family) {
  return family == FAMILY_X86 ? 1500000 : (uint64_t)1 << OPCODE_BITS;
}

static void draw_x86(uint8_t *bytes) {
  static const uint8_t prefixes[] = {0x66, 0xf2, 0xf3, 0x3e}, escapes[] = {0x38, 0x3a};
  for (int i = 0; i < LONGEST_INSTRUCTION; i++) bytes[i] = (uint8_t)below(256);
  uint8_t *at = bytes;
  if (below(2)) {
    *at++ = 0xc4;
    *at++ = (uint8_t)(below(8) << 5 | (1 + below(3)));
    *at++ |= below(2) ? 0x78 : 0;
  } else {
    uint64_t map = below(4);
    if (below(4)) *at++ = prefixes[below(sizeof prefixes)];
    if (below(2)) *at++ = (uint8_t)(0x40 | below(16));
    if (map) *at++ = 0x0f;
    if (map > 1) *at++ = escapes[map - 2];
  }
  at[1] |= below(2) ? 0xc0 : 0;
  for (uint8_t *small = at + 2; small < at + 6; small++)
    if (below(2)) *small = (uint8_t)below(below(2) ? 9 : 66);
  static const uint8_t endbr64[] = {0xf3, 0x0f, 0x1e, 0xfa}; /* it has only one encoding */
  if (!below(4096)) memcpy(bytes, endbr64, sizeof endbr64);
}

/* The fields of registers are often all ones or all zeros in the rarer instructions. */
static uint32_t draw_fields(void) {
  uint32_t word = (uint32_t)random_word();
  for (int nibble = 0; nibble < 32; nibble += 4) {
    uint64_t way = below(6);
    if (way < 2) word = way ? word | 0xfu << nibble : word & ~(0xfu << nibble);
  }
  return word;
}

void draw_encoding(enum family family, bool is_thumb, uint64_t index,
                   uint8_t bytes[LONGEST_INSTRUCTION + 1]) {
  static const uint32_t rare[] = {
      0xd503201f, 0xd53bd040, 0xd65f03c0, 0xd61f0060, 0xd63f0060,
      0xe12fff13, 0xe12fff33, 0xeef1fa10, 0xe320f000}; /* nop, mrs, branches to registers, vmrs */
  memset(bytes, 0, LONGEST_INSTRUCTION + 1);
  if (family == FAMILY_X86) draw_x86(bytes);
  if (family == FAMILY_X86) return;
  uint32_t word = below(2) ? (uint32_t)random_word() : draw_fields();
  if (family == FAMILY_AARCH64)
    word = (uint32_t)(index * 0x9e3779b1) << (32 - OPCODE_BITS) | word >> OPCODE_BITS;
  if (family == FAMILY_ARM && below(16)) word |= 0xe0000000;
  if (!below(4096)) word = rare[below(sizeof rare / sizeof *rare)];
  if (is_thumb) word = word << 16 | word >> 16;
  memcpy(bytes, &word, sizeof word);
}

static uint64_t draw_integer(int width) {
  uint64_t power = (uint64_t)1 << below((uint64_t)width), near = below(3) - 1;
  switch (below(8)) {
  case 0: return near;
  case 1: return ((uint64_t)1 << (width - 1)) + near;
  case 2: return power + near;
  case 3: return near - power;
  case 4: return below(2 * (uint64_t)width + 5) - (uint64_t)width - 2;
  case 5: return (power | power >> 24 | (power >> 53) * below(2)) + near; /* a tie, as a float */
  default: return random_word();
  }
}

static double draw_real(void) {
  static const double specials[] = {0,
                                    0,
                                    1,
                                    INFINITY,
                                    NAN,
                                    0x1p-149,
                                    0x1p-1074,
                                    0x1p31,
                                    0x1p32,
                                    0x1p63,
                                    0x1p64,
                                    0x1.fffffep127,
                                    0x1.fffffffffffffp1023,
                                    65520,
                                    0x1p-25};
  switch (below(4)) {
  case 0: return specials[below(sizeof specials / sizeof *specials)];
  case 1: return (double)below(16) / 2;
  case 2: return ldexp((double)(random_word() >> 11), (int)below(6) - 55);
  default: return ldexp((double)(random_word() >> 11), (int)below(80) - 60);
  }
}

static uint64_t draw_float(int width) {
  double real = below(2) ? draw_real() : -draw_real();
  float narrow = (float)real;
  uint64_t word = 0;
  memcpy(&word, width == 32 ? (void *)&narrow : (void *)&real, (size_t)width / 8);
  if (isnan(real) && below(2))
    return word ^ (uint64_t)3 << (width == 32 ? 21 : 50); /* a signalling one */
  return below(6) ? word : word + below(3) - 1;
}

void draw_lanes(uint64_t style, void *memory, size_t size) {
  static const int widths[] = {64, 32, 32, 64, 16, 8};
  int width = widths[style % 6];
  uint64_t common = 0;
  for (size_t at = 0; at < size; at += (size_t)width / 8) {
    uint64_t word = style % 6 == 2 || style % 6 == 3 ? draw_float(width) : draw_integer(width);
    if (!at) common = word;
    memcpy((char *)memory + at, style / 6 % 2 && below(2) ? &common : &word, (size_t)width / 8);
  }
}
