// LWG 4265: no qualifier gets bool past the constraint on midpoint.
#include "rule.hpp"
#ifndef NUMCERT_PROBE

template <class T>
concept takes_named = requires {
  std::midpoint<T>(true, false);
};

static_assert(takes_named<int>, "midpoint<int> must be accepted");
static_assert(!takes_named<const bool>, "midpoint<const bool> must be refused");
static_assert(!takes_named<volatile bool>, "midpoint<volatile bool> must be refused");
static_assert(!takes_named<const volatile bool>, "midpoint<const volatile bool> must be refused");
#endif
