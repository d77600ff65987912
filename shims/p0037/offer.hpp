// Offers a suite if its expression is well-formed, with the type that the expression really has,
// and otherwise lists it with the cause.
#ifndef P0037_OFFER_HPP
#define P0037_OFFER_HPP

#include "adapter.hpp"

namespace numcert_p0037 {

// These add to the table, which main.cpp holds. `is_lacking` says that the class is the cause of an
// absence, and not the adapter.
void add_entry(const char *suite, numcert_batch *batch, numcert_type result);
void add_absence(const char *suite, const char *cause, bool is_lacking);

template <class Shape> struct operand {
  static constexpr bool in_batch = true;
  static typename Shape::type at(const void *array, size_t i) {
    return Shape::load(static_cast<const typename Shape::stored *>(array)[i]);
  }
};

template <auto Value> struct operand<constant<Value>> {
  static constexpr bool in_batch = false;
  static auto at(const void *, size_t) { return constant<Value>::make(); }
};

template <class Op, class... Shapes>
using result_of = shape_of<decltype(Op::apply(std::declval<typename Shapes::type>()...))>;

template <class Op, class A>
void batch(void *out, const void *a, const void *, const void *, size_t n, const void *) {
  using R = result_of<Op, A>;
  for (size_t i = 0; i < n; i++)
    static_cast<typename R::stored *>(out)[i] = R::store(Op::apply(operand<A>::at(a, i)));
}

template <class Op, class A, class B>
void batch(void *out, const void *a, const void *b, const void *, size_t n, const void *) {
  using R = result_of<Op, A, B>;
  const void *second = operand<A>::in_batch ? b : a;
  for (size_t i = 0; i < n; i++)
    static_cast<typename R::stored *>(out)[i] =
        R::store(Op::apply(operand<A>::at(a, i), operand<B>::at(second, i)));
}

template <class Op, class... Shapes>
auto offer_if_valid(const char *suite, int)
    -> decltype(void(result_of<Op, Shapes...>::describe())) {
  add_entry(suite, batch<Op, Shapes...>, result_of<Op, Shapes...>::describe());
}
template <class Op, class... Shapes>
auto offer_if_valid(const char *suite, long)
    -> decltype(void(Op::apply(std::declval<typename Shapes::type>()...))) {
  add_absence(suite, "the result is neither of the class nor a number", true);
}
template <class Op, class... Shapes> void offer_if_valid(const char *suite, ...) {
  add_absence(suite, "the class lacks the operation for these operands", true);
}

inline void add_inexpressible(const char *suite) {
  add_absence(suite, "the adapter cannot express the operands", false);
}

// fixed.OP.SHAPES
template <class Op, class... Shapes> void offer(const char *suite) {
  if constexpr ((exists<Shapes> && ...))
    offer_if_valid<Op, Shapes...>(suite, 0);
  else
    add_inexpressible(suite);
}

// fixed.OP.TO.SHAPES, for an operation that is told its result type.
template <template <class> class Op, class To, class... Shapes> void offer_to(const char *suite) {
  if constexpr (exists<To>)
    offer<Op<typename To::type>, Shapes...>(suite);
  else
    add_inexpressible(suite);
}

} // namespace numcert_p0037

#endif
