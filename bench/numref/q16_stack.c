/* On a Cortex-M, prints the name of each function and the most bytes of stack that a call takes. */
#include "../../tests/board/board.h"
#include "../../tests/board/depth.h"
#include "q16.h"

static volatile int32_t a, b, sink;

static void measure(const char *heading, void (*call)(void)) {
  static const int32_t operands[] = {1, 77777, 0x1234567, INT32_MAX, -5, INT32_MIN};
  enum { POSITIVE = 4, COUNT = sizeof operands / sizeof *operands };
  unsigned long most = 0;
  for (int i = 0; i < POSITIVE * COUNT; i++) {
    a = operands[i / COUNT];
    b = operands[i % COUNT];
    unsigned long depth = depth_of(call);
    if (depth > most) most = depth;
  }
  board_print(heading);
  board_print_number(most);
  board_print("\n");
}

#define CALL(function, arguments) \
  static void call_##function(void) { sink = function arguments; }
#define CALLS(name, peer, parameters, arguments) CALL(own_##name, arguments) CALL(peer, arguments)
EACH_Q16(CALLS)

int main(void) {
#define MEASURE(name, peer, ...)              \
  measure("own_" #name " ", call_own_##name); \
  measure(#peer " ", call_##peer);
  EACH_Q16(MEASURE)
  return 0;
}
