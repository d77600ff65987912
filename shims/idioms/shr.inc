/* The rounding right shift, by a count that C defines. */
#define EACH_CONSTANT EACH_COUNT
#define SPELLING(name) OF_TWO_GIVING(T, name, CONSTANT_B)
NUMCERT_WHERE(TEXT(SUITE), "b > 0 && b < " TEXT(BITS))

SPELLING(add_half) { return (T)(((W)a + ((W)1 << (b - 1))) >> b); }
SPELLING(last_bit) { return (T)((a >> b) + (a >> (b - 1) & 1)); }
SPELLING(shift_twice) { return (T)((((W)a >> (b - 1)) + 1) >> 1); }
