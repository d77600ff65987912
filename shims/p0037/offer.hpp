// Offers a suite if its expression is well-formed, with the type that the expression really has,
// and otherwise lists it with the cause. With NUMCERT_LIST_ONLY it touches nothing of the class.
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

// Lists it as not offered. `is_lacking` says that the class is the cause, and not the adapter.
void add_absence(const char *operation, const part *parts, int count, const char *cause,
                 bool is_lacking);

template <auto Value> struct constant;

template <class Shape> constexpr part name_of = {Shape::describe(), 0};
template <class Rep, int Exponent, int Radix>
constexpr part name_of<fixed<Rep, Exponent, Radix>> = {
    {number<Rep>::describe().kind, sizeof(Rep) * 8, Exponent, Radix}, 0};
template <auto Value>
constexpr part name_of<constant<Value>> = {{NUMCERT_UNSTATED, 0, 0, 0}, Value};

template <class Shape> struct operand {
  static constexpr bool in_batch = true;
  static typename Shape::type at(const void *array, size_t i) {
    return Shape::load(static_cast<const typename Shape::stored *>(array)[i]);
  }
};

#ifdef NUMCERT_P0037_CONSTANT
template <auto Value> struct constant { using type = decltype(NUMCERT_P0037_CONSTANT(Value)); };
template <auto Value> constexpr bool exists<constant<Value>> = true;
template <auto Value> struct operand<constant<Value>> {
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
template <class Op, class... Shapes>
auto offer_if_valid(const part *parts, int count, long)
    -> decltype(void(Op::apply(std::declval<typename Shapes::type>()...))) {
  add_absence(Op::name, parts, count, "the result is neither of the class nor a number", true);
}
template <class Op, class... Shapes> void offer_if_valid(const part *parts, int count, ...) {
  add_absence(Op::name, parts, count, "the class lacks the operation for these operands", true);
}

#ifdef NUMCERT_LIST_ONLY
template <class...> constexpr bool can_try = false;
constexpr bool was_refused = true;
#else
template <class... Shapes> constexpr bool can_try = (exists<Shapes> && ...);
constexpr bool was_refused = false;
#endif

template <class... Shapes> void list_untried(const char *operation) {
  const part parts[] = {name_of<Shapes>...};
  add_absence(operation, parts, sizeof...(Shapes),
              was_refused ? "the operation does not compile for some operands of this kind"
                          : "the adapter cannot express the operands",
              was_refused);
}

// fixed.OP.SHAPES
template <class Op, class... Shapes> void offer() {
  if constexpr (can_try<Shapes...>) {
    const part parts[] = {name_of<Shapes>...};
    offer_if_valid<Op, Shapes...>(parts, sizeof...(Shapes), 0);
  } else {
    list_untried<Shapes...>(Op::name);
  }
}

// fixed.OP.TO.SHAPES, for an operation that is told its result type.
template <template <class> class Op, class To, class... Shapes> void offer_to() {
  if constexpr (can_try<To, Shapes...>) {
    const part parts[] = {name_of<To>, name_of<Shapes>...};
    offer_if_valid<Op<typename To::type>, Shapes...>(parts, 1 + sizeof...(Shapes), 0);
  } else {
    list_untried<To, Shapes...>(Op<int>::name);
  }
}

// The manifest builds a source once for each OP and GROUP, as optional, so that an error inside
// the body of one operator costs only that operator's suites.
#define NUMCERT_P0037_REGISTER(...) \
  __attribute__((constructor)) static void register_offers() { __VA_ARGS__(); }

} // namespace numcert_p0037

#endif
