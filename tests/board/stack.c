/* Prints how many bytes of stack each call takes on a Cortex-M, with the compiler's helpers: a
 * kind, a name and the bytes on each line. */
#include "board.h"
#include "depth.h"
#include <numref/q.h>

NUMREF_DEFINE_Q(q15, int16_t, -15, NUMREF_ROUND_HALF_UP, NUMREF_OVERFLOW_SAT)
NUMREF_DEFINE_Q(q16, int32_t, -16, NUMREF_ROUND_HALF_AWAY, NUMREF_OVERFLOW_SAT)
NUMREF_DEFINE_Q(q32, int64_t, -32, NUMREF_ROUND_HALF_EVEN, NUMREF_OVERFLOW_SAT)
NUMREF_DEFINE_Q(u64, uint64_t, -64, NUMREF_ROUND_CEIL, NUMREF_OVERFLOW_WRAP)
NUMREF_DEFINE_Q_CONVERT(q15, q32)
NUMREF_DEFINE_Q_CONVERT(q32, u64)
NUMREF_DEFINE_Q_CONVERT(u64, q15)
#define TINY numref_format_make(64, true, -200, 2)
#define CENTS numref_format_make(64, true, -2, 10)

static volatile int64_t whole, sink;
static volatile float single;
static volatile double wide;
static char text[240];

static int parse_as(struct numref_format format) {
  struct numref_scaled x = numref_scaled_make(0, format);
  return (int)numref_scaled_parse(&x, "-123456789.0123456789e-3", NUMREF_ROUND_HALF_EVEN);
}

#define AS(Q) Q##_from_rep((Q##_rep)whole)
#define SCALED(format) numref_scaled_make((numref_rep)whole, format)
// clang-format off
#define EACH_CALL(X) \
  X(conversion, q15_from_float, sink = q15_from_float(single).rep) \
  X(conversion, q15_from_double, sink = q15_from_double(wide).rep) \
  X(conversion, q32_from_float, sink = q32_from_float(single).rep) \
  X(conversion, u64_from_double, sink = (int64_t)u64_from_double(wide).rep) \
  X(conversion, q15_to_float, single = q15_to_float(AS(q15))) \
  X(conversion, q16_to_double, wide = q16_to_double(AS(q16))) \
  X(conversion, q32_to_float, single = q32_to_float(AS(q32))) \
  X(conversion, u64_to_float, single = u64_to_float(AS(u64))) \
  X(conversion, u64_to_double, wide = u64_to_double(AS(u64))) \
  X(conversion, tiny_to_float, single = numref_scaled_to_float(SCALED(TINY))) \
  X(conversion, tiny_to_double, wide = numref_scaled_to_double(SCALED(TINY))) \
  X(conversion, tiny_from_double, sink = (int64_t)numref_scaled_from_double(TINY, wide).rep) \
  X(conversion, q15_from_q32, sink = q15_from_q32(AS(q32)).rep) \
  X(conversion, q32_from_u64, sink = q32_from_u64(AS(u64)).rep) \
  X(conversion, u64_from_q15, sink = (int64_t)u64_from_q15(AS(q15)).rep) \
  X(conversion, q32_from_int, sink = q32_from_int(whole).rep) \
  X(text, q15_print, sink = q15_print(text, sizeof text, AS(q15))) \
  X(text, u64_print_places, sink = u64_print_places(text, sizeof text, AS(u64), (int)(whole & 127))) \
  X(text, tiny_print, sink = numref_scaled_print(text, sizeof text, SCALED(TINY))) \
  X(text, cents_print, sink = numref_scaled_print(text, sizeof text, SCALED(CENTS))) \
  X(text, q15_parse, sink = q15_parse(&(q15){0}, "-0.333333333333333333333")) \
  X(text, u64_parse, sink = u64_parse(&(u64){0}, "0.1e-5")) \
  X(text, tiny_parse, sink = parse_as(TINY)) \
  X(text, cents_parse, sink = parse_as(CENTS))
// clang-format on

#define DEFINE(kind, name, statement) \
  __attribute__((noinline, flatten)) static void call_##name(void) { (statement); }
EACH_CALL(DEFINE)

static void measure(const char *heading, void (*call)(void)) {
  static const int64_t wholes[] = {1, -77777, 0x123456789abcdef, INT64_MIN + 12345};
  static const double reals[] = {0.3, -1e-42, 3e38, 1e-310};
  unsigned long most = 0;
  for (int i = 0; i < 4; i++) {
    whole = wholes[i];
    wide = reals[i];
    single = (float)reals[i];
    unsigned long depth = depth_of(call);
    if (depth > most) most = depth;
  }
  board_print(heading);
  board_print_number(most);
  board_print("\n");
}

int main(void) {
#define MEASURE(kind, name, statement) measure(#kind " " #name " ", call_##name);
  EACH_CALL(MEASURE)
  return 0;
}
