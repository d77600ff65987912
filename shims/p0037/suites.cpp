// Offers the suites that NUMCERT_SUITES names. numcert sets a bit of NUMCERT_REFUSED for each whose
// operator has an error inside its body, which it learns from the suite_number in the message.
#include "names.hpp"
#include "offer.hpp"
#include "operations.hpp"

#ifndef NUMCERT_SUITES
#define NUMCERT_SUITES "fixed.add.i8e-4.u8e-4"
#define NUMCERT_REFUSED 0u
#endif

namespace numcert_p0037 {
namespace {

constexpr const char *names[] = {NUMCERT_SUITES};

template <int N> struct suite_number {
  static constexpr const char *text = names[N];
  static constexpr suite_name name{names[N]};
  static constexpr bool is_refused = NUMCERT_REFUSED >> N & 1;
};

// x87 rounds a double operation twice, whoever asks for it.
constexpr bool rounds_twice(const suite_name &name) {
  bool has_double = false;
  for (const part &p : name.parts) has_double |= p.kind == 'f' && p.number == 64;
  return FLT_EVAL_METHOD == 2 && has_double;
}

template <class Suite> constexpr auto find_operator(list<>) { return tag<void>(); }
template <class Suite, class Op, class... Others>
constexpr auto find_operator(list<Op, Others...>) {
  if constexpr (Suite::name.is(Op::name))
    return tag<Op>();
  else
    return find_operator<Suite>(list<Others...>());
}

template <class Suite> void offer_operator() {
  using Op = typename decltype(find_operator<Suite>(operators()))::type;
  if constexpr (std::is_void_v<Op>)
    add_absence(Suite::text, "P0037 has no such operator", false);
  else if constexpr (Suite::name.count == 1)
    offer<Op, shape_of_part<Suite, 0>>(Suite::text);
  else
    offer<Op, shape_of_part<Suite, 0>, shape_of_part<Suite, 1>>(Suite::text);
}

template <class Suite> void offer_fraction() {
  using First = shape_of_part<Suite, 0>;
  using Second = shape_of_part<Suite, 1>;
  if constexpr (Suite::name.count == 3 && has_fractions)
    offer_to<op_fraction_to, First, Second, shape_of_part<Suite, 2>>(Suite::text);
  else if constexpr (Suite::name.count == 2 && has_fractions && has_deduction)
    offer<op_fraction, First, Second>(Suite::text);
  else
    add_inexpressible(Suite::text);
}

template <class Suite> void offer_suite() {
  if constexpr (Suite::is_refused)
    add_absence(Suite::text, "the operation does not compile for these operands", true);
  else if constexpr (Suite::name.is("convert"))
    offer_to<op_convert, shape_of_part<Suite, 0>, shape_of_part<Suite, 1>>(Suite::text);
  else if constexpr (Suite::name.is("fraction"))
    offer_fraction<Suite>();
  else if constexpr (rounds_twice(Suite::name))
    add_absence(Suite::text, "x87 arithmetic rounds a double twice", false);
  else
    offer_operator<Suite>();
}

template <int... N> void offer_each(std::integer_sequence<int, N...>) {
  (offer_suite<suite_number<N>>(), ...);
}

__attribute__((constructor)) void offer_all() {
  offer_each(std::make_integer_sequence<int, sizeof names / sizeof *names>());
}

} // namespace
} // namespace numcert_p0037
