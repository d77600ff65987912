// Reads a suite's name at compile time, and gives the shape that each of its parts stands for.
#ifndef P0037_NAMES_HPP
#define P0037_NAMES_HPP

#include "adapter.hpp"
#include <limits.h>

namespace numcert_p0037 {

// `kind` is the part's first letter: i, u, f, b (bf16) or c (a constant). Only fixed point has a
// radix.
struct part {
  char kind = 0;
  long long number = 0; // the bits, or the constant
  int exponent = 0, radix = 0;
};

// fixed.OPERATION.PART[.PART[.PART]], as numcert spells it.
struct suite_name {
  const char *operation = nullptr; // ends at a dot
  part parts[3];
  int count = 0;

  constexpr explicit suite_name(const char *text) : operation(text + sizeof "fixed") {
    for (text = operation; *text != '.'; text++) continue;
    while (*text++ == '.') parts[count++] = read_part(text);
  }

  constexpr bool is(const char *word) const {
    const char *own = operation;
    for (; *word && *word == *own; word++) own++;
    return !*word && *own == '.';
  }

private:
  static constexpr long long read_number(const char *&text) {
    int sign = *text == '-' ? -1 : 1;
    long long number = 0;
    for (text += sign < 0; *text >= '0' && *text <= '9'; text++)
      number = number * 10 + sign * (*text - '0');
    return number;
  }

  static constexpr part read_part(const char *&text) {
    part p;
    p.kind = *text;
    text += p.kind == 'b' ? 2 : 1;
    p.number = read_number(text);
    if (*text != 'e') return p;
    p.exponent = int(read_number(++text));
    p.radix = *text == 'r' ? int(read_number(++text)) : 2;
    return p;
  }
};

// A type that this compiler lacks, or that the shim does not pass.
struct unknown {};
template <char Kind, long long Bits> struct number_type { using type = unknown; };
#define NUMBER_TYPE(kind, bits, T) \
  template <> struct number_type<kind, bits> { using type = T; };
NUMBER_TYPE('i', 8, int8_t)
NUMBER_TYPE('u', 8, uint8_t)
NUMBER_TYPE('i', 16, int16_t)
NUMBER_TYPE('u', 16, uint16_t)
NUMBER_TYPE('i', 32, int32_t)
NUMBER_TYPE('u', 32, uint32_t)
NUMBER_TYPE('i', 64, int64_t)
NUMBER_TYPE('u', 64, uint64_t)
#ifdef __SIZEOF_INT128__
NUMBER_TYPE('i', 128, __int128_t)
NUMBER_TYPE('u', 128, __uint128_t)
#endif
NUMBER_TYPE('f', 32, float)
NUMBER_TYPE('f', 64, double)
#if LDBL_MANT_DIG == 64
NUMBER_TYPE('f', 80, long double)
#elif LDBL_MANT_DIG == 113
NUMBER_TYPE('f', 128, long double)
#endif
#undef NUMBER_TYPE

template <class T> struct tag { using type = T; };

template <char Kind, long long Number, int Exponent, int Radix> constexpr auto tag_of_part() {
  using T = typename number_type<Kind, Number>::type;
  if constexpr (Kind == 'c') {
    using Integer = std::conditional_t<Number >= INT_MIN && Number <= INT_MAX, int, long long>;
    return tag<constant<Integer(Number)>>();
  } else if constexpr (std::is_same_v<T, unknown>) {
    return tag<unknown>();
  } else if constexpr (Radix != 0) {
    return tag<fixed<T, Exponent, Radix>>();
  } else {
    return tag<number<T>>();
  }
}

// The shape of part K of Suite::name.
template <class Suite, int K>
using shape_of_part =
    typename decltype(tag_of_part<Suite::name.parts[K].kind, Suite::name.parts[K].number,
                                  Suite::name.parts[K].exponent,
                                  Suite::name.parts[K].radix>())::type;

} // namespace numcert_p0037

#endif
