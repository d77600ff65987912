/* Products and quotients. TR 18037 and LLVM both leave the direction of their rounding open. */
#include "formats.h"

#define ARITHMETIC(name, Rep, exponent, set, Type)         \
  FORMAT(name, Rep, Type)                                  \
  OPERATOR("mul", *, "faithful", name, #Rep exponent, set) \
  OPERATOR("div", /, "faithful", name, #Rep exponent, set)
EACH_FORMAT(ARITHMETIC)
