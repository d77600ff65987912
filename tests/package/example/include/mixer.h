#ifndef MIXER_H
#define MIXER_H

#include <stdint.h>

int16_t mixer_add(int16_t a, int16_t b);
int32_t mixer_middle(int32_t a, int32_t b);

#endif
