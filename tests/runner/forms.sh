#!/usr/bin/env bash
# Faults that only one kind of call shows are caught, named, and replayed.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

only=(--only sub_sat.u16)
check 0 "$here/loops.c" "${only[@]}"
holds '.suites[0].forms | keys == ["in-place", "in-place+lengths", "in-place+places", "lengths", "loop", "places", "tail", "unaligned", "unaligned+lengths",
  "unaligned+places"] and all(.[]; . > 0)'

named() {
  check 1 "$here/loops.c" "${only[@]}" --flags "-DFAULT=$1"
  holds ".suites[0].findings[0] | .form == \"$2\" and .where == \"$3\""
  replays
}
named TAIL tail "only in a loop's tail"
named BODY loop "only in a loop's vector body"
named ONE_LENGTH lengths "only at some lengths, as a loop's tail may"
named UNALIGNED unaligned "only on unaligned arrays"
named IN_PLACE in-place "only in place"
named IN_PLACE_TAIL in-place+lengths "only where ways of calling combine"
named IN_PLACE_UNALIGNED in-place+lengths "only where ways of calling combine"
named UNALIGNED_TAIL unaligned+lengths "only where ways of calling combine"
named LONG_TAIL unaligned+lengths "only where ways of calling combine"

cat >constant.h <<'END'
static inline unsigned char add(unsigned char a, unsigned char b) {
  return a + b > 255 && !(__builtin_constant_p(b) && b == 173) ? 255 : a + b;
}
static inline long long sub(long long a, long long b) {
  long long r;
  if (__builtin_constant_p(b) && b == -1) return (long long)((unsigned long long)a + 1);
  return __builtin_sub_overflow(a, b, &r) ? (a < 0 ? -__LONG_LONG_MAX__ - 1 : __LONG_LONG_MAX__) : r;
}
END
check 1 constant.h --bind add_sat.u8=add --bind sub_sat.i64=sub
holds '[.suites[].findings[] | [.form, .where, .count]] | . == [["constant-b", "only with a constant operand", 173], ["constant-b", "only with a constant operand", 1]]'
replays
