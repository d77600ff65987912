/* Printing on an ATmega under simavr, which ends when the processor sleeps for good. */
#include "board.h"

#ifdef __AVR__
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>

void board_print(const char *text) {
  UCSR0B = 1 << TXEN0;
  for (; *text; text++) {
    loop_until_bit_is_set(UCSR0A, UDRE0);
    UDR0 = (uint8_t)*text;
  }
}

__attribute__((destructor)) static void stop(void) {
  cli();
  sleep_mode();
}
#endif
