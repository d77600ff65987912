/* The functions that the stored files in this folder are about. Never regenerate those files. */
#include <stdint.h>

int32_t add(int32_t a, int32_t b) { return (int32_t)((uint32_t)a + (uint32_t)b); }
float lerp(float a, float b, float t) { return a * (1 - t) + b * t; }
