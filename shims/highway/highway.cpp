// Highway's operations, with each target that it compiles and this machine runs as a variant.
// foreach_target.h includes this file once for each.
//
// The shim offers `SaturatedAdd`, `SaturatedSub`, `DemoteTo`, `AverageRound`, `MulHigh` and
// `MulFixedPoint15`. Each target that Highway can compile and the machine can run is a variant,
// such as `AVX2`.
#define HWY_COMPILE_ALL_ATTAINABLE
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "../highway/highway.cpp" // from the folder of the kit
#include <hwy/foreach_target.h>

#include "../common/names.h"
#include <hwy/highway.h>
#include <numcert/shim.h>
#include <string.h>
#include <vector>

#ifndef NUMCERT_HIGHWAY_TABLE
#define NUMCERT_HIGHWAY_TABLE
namespace {

struct offer {
  int64_t target;
  numcert_entry entry;
};

std::vector<offer> &offers() {
  static std::vector<offer> all;
  return all;
}

// It runs as the shim is loaded, so it stands outside the code of any target.
struct offered {
  offered(int64_t target, const char *suite, numcert_batch *batch) {
    numcert_entry entry = {};
    entry.suite = suite;
    entry.batch = batch;
    entry.variant = hwy::TargetName(target);
    offers().push_back({target, entry});
  }
};

} // namespace
#endif

HWY_BEFORE_NAMESPACE();
namespace numcert_highway {
namespace HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

// A last partial vector is filled up with copies of its first case.
template <class Op, class R, class A>
void batch(void *results, const void *as, const void *bs, const void *, size_t n, const void *) {
  const hn::ScalableTag<A> d;
  const hn::Rebind<R, decltype(d)> to;
  const size_t lanes = hn::Lanes(d);
  R *out = static_cast<R *>(results);
  const A *a = static_cast<const A *>(as), *b = static_cast<const A *>(bs ? bs : as);
  size_t i = 0;
  for (; n - i >= lanes; i += lanes)
    hn::StoreU(Op::apply(to, hn::LoadU(d, a + i), hn::LoadU(d, b + i)), to, out + i);
  if (i == n) return;
  A last_a[hn::MaxLanes(d)], last_b[hn::MaxLanes(d)];
  R last_out[hn::MaxLanes(d)];
  for (size_t k = 0; k < lanes; k++) {
    last_a[k] = a[i + k < n ? i + k : i];
    last_b[k] = b[i + k < n ? i + k : i];
  }
  hn::StoreU(Op::apply(to, hn::LoadU(d, last_a), hn::LoadU(d, last_b)), to, last_out);
  memcpy(out + i, last_out, (n - i) * sizeof(R));
}

#undef OPERATION
#define OPERATION(name, ...)                                                         \
  struct name {                                                                      \
    template <class D, class V>                                                      \
    static HWY_INLINE auto apply([[maybe_unused]] D to, V a, [[maybe_unused]] V b) { \
      return hn::name(__VA_ARGS__);                                                  \
    }                                                                                \
  };
OPERATION(SaturatedAdd, a, b)
OPERATION(SaturatedSub, a, b)
OPERATION(AverageRound, a, b)
OPERATION(MulHigh, a, b)
OPERATION(MulFixedPoint15, a, b)
OPERATION(DemoteTo, to, a)

} // namespace HWY_NAMESPACE
} // namespace numcert_highway
HWY_AFTER_NAMESPACE();

namespace numcert_highway {
namespace HWY_NAMESPACE {

#undef OFFER
#define OFFER(suite, Op, R, A) {HWY_TARGET, suite, batch<Op, R, A>},
#undef SUMS
#define SUMS(T) OFFER("add_sat." #T, SaturatedAdd, T, T) OFFER("sub_sat." #T, SaturatedSub, T, T)
#undef DEMOTE
#define DEMOTE(To, From) OFFER("saturate_cast." #To "." #From, DemoteTo, To, From)

// clang-format off
const offered of_target[] = {
    SUMS(i8) SUMS(u8) SUMS(i16) SUMS(u16)
    DEMOTE(i8, i16) DEMOTE(u8, i16) DEMOTE(i8, i32) DEMOTE(u8, i32) DEMOTE(i16, i32) DEMOTE(u16, i32)
    OFFER("q.mean.u8.ceil.sat", AverageRound, u8, u8)
    OFFER("q.mean.u16.ceil.sat", AverageRound, u16, u16)
    OFFER("q.mul.i16e16.i16.i16.floor.sat", MulHigh, i16, i16)
    OFFER("q.mul.u16e16.u16.u16.floor.sat", MulHigh, u16, u16)
    // Highway leaves -1 times -1 to the target, and that is the one product that overflows.
    OFFER("q.mul.i16e-15.half-up.undef", MulFixedPoint15, i16, i16)};
// clang-format on

} // namespace HWY_NAMESPACE
} // namespace numcert_highway

#if HWY_ONCE
#define TEXT(major, minor, patch) #major "." #minor "." #patch
#define VERSION(major, minor, patch) TEXT(major, minor, patch)

const numcert_descriptor *numcert_shim(void) {
  static std::vector<numcert_entry> entries;
  static numcert_descriptor shim;
  if (shim.entries) return &shim;
  for (const offer &one : offers())
    if (one.target & hwy::SupportedTargets()) entries.push_back(one.entry);
  shim.abi_version = NUMCERT_ABI_VERSION;
  shim.size = sizeof shim;
  shim.entry_size = sizeof(numcert_entry);
  shim.entry_count = uint32_t(entries.size());
  shim.entries = entries.data();
  shim.name = "Highway";
  shim.version = VERSION(HWY_MAJOR, HWY_MINOR, HWY_PATCH);
  return &shim;
}
#endif
