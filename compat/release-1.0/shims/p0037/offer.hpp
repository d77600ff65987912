// Offers a suite if its expression is well-formed, with the type that the expression really has.
#ifndef P0037_OFFER_HPP
#define P0037_OFFER_HPP

#include "adapter.hpp"

namespace numcert_p0037 {

using i8 = int8_t;
using u8 = uint8_t;
using i16 = int16_t;
using u16 = uint16_t;
using i32 = int32_t;
using u32 = uint32_t;
using i64 = int64_t;
using u64 = uint64_t;

// One part of a suite's name: a type or, if that is unstated, a constant.
struct part {
  numcert_type type;
  long long constant;
};

// Adds fixed.OPERATION.PARTS to the table, which main.cpp holds.
void add_entry(const char *operation, const part *parts, int count, numcert_batch *batch,
               numcert_type result);

template <class Shape> struct operand {
  static constexpr part name = {Shape::describe(), 0};
  static constexpr bool in_batch = true;
  static typename Shape::type at(const void *array, size_t i) {
    return Shape::load(static_cast<const typename Shape::stored *>(array)[i]);
  }
};

#ifdef NUMCERT_P0037_CONSTANT
template <auto Value> struct constant { using type = decltype(NUMCERT_P0037_CONSTANT(Value)); };
template <auto Value> constexpr bool exists<constant<Value>> = true;
template <auto Value> struct operand<constant<Value>> {
  static constexpr part name = {{NUMCERT_UNSTATED, 0, 0, 0}, Value};
  static constexpr bool in_batch = false;
  static auto at(const void *, size_t) { return NUMCERT_P0037_CONSTANT(Value); }
};
#endif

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
auto offer_if_valid(const part *parts, int count, int)
    -> decltype(void(result_of<Op, Shapes...>::describe())) {
  add_entry(Op::name, parts, count, batch<Op, Shapes...>, result_of<Op, Shapes...>::describe());
}
template <class Op, class... Shapes> void offer_if_valid(const part *, int, long) {}

// fixed.OP.SHAPES
template <class Op, class... Shapes> void offer() {
  if constexpr ((exists<Shapes> && ...)) {
    const part parts[] = {operand<Shapes>::name...};
    offer_if_valid<Op, Shapes...>(parts, sizeof...(Shapes), 0);
  }
}

// fixed.OP.TO.SHAPES, for an operation that is told its result type.
template <template <class> class Op, class To, class... Shapes> void offer_to() {
  if constexpr (exists<To> && (exists<Shapes> && ...)) {
    const part parts[] = {operand<To>::name, operand<Shapes>::name...};
    offer_if_valid<Op<typename To::type>, Shapes...>(parts, 1 + sizeof...(Shapes), 0);
  }
}

// The manifest builds a source once for each OP and GROUP, as optional, so that an error inside
// the body of one operator costs only that operator's suites.
#define NUMCERT_P0037_REGISTER(...) \
  __attribute__((constructor)) static void register_offers() { __VA_ARGS__(); }

} // namespace numcert_p0037

#endif
