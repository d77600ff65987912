/* What a program needs of a board: a way to print, and to end with a status. */
#ifndef TESTS_BOARD_H
#define TESTS_BOARD_H

void board_print(const char *text);

static inline void board_print_number(unsigned long number) {
  char text[24], *start = text + sizeof text - 1;
  *start = 0;
  do *--start = (char)('0' + number % 10);
  while (number /= 10);
  board_print(start);
}

#endif
