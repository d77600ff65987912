#!/usr/bin/env bash
# Implementations that crash, hang or write where they must not; and workers killed from outside.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

# broke RULE OPERANDS: the first suite broke at that input, and the last one still ran.
broke() {
  holds ".suites[0] | .verdict == \"fail\" and (.exhaustive | not) and (.findings[-1] | .rule == \"$1\" and .examples[0].operands == $2)"
  holds '.suites[-1] | .verdict == "pass" and .exhaustive'
}
other=(--bind 'midpoint.u8=a + (b - a) / 2')
check 1 "$faults" --bind div_sat.i64=div_traps_on_overflow "${other[@]}"
broke crash '["-9223372036854775808", "-1"]' && replays
check 1 "$faults" --bind add_sat.i16=add_aborts "${other[@]}"
broke crash '["256", "-3"]' && holds '.suites[0].findings[0].detail | contains("SIGABRT")'
check 1 "$faults" --bind add_sat.i16=add_exits "${other[@]}"
broke crash '["4", "32767"]' && holds '.suites[0].findings[0].detail | contains("status 0")'
# Nothing else runs under the short limit, so a machine that stalls changes no verdict.
check 1 "$faults" --bind add_sat.i16=add_hangs --timeout 3
holds '.suites[0].findings | map(.rule) == ["timeout"] and .[0].examples[0].operands == ["-1", "100"]'
echo '#include <signal.h>' >signal.c
check 1 signal.c --bind 'add_sat.u8=a == 9 && b == 7 ? raise(SIGKILL) : a + b > 255 ? 255 : a + b' "${other[@]}"
broke crash '["9", "7"]'

# Millions of crashing inputs end after a few, whatever the number of workers.
for jobs in 1 3; do
  exits 1 numcert check "$faults" --bind add_sat.i16=add_crashes_often "${other[@]}" --jobs $jobs --json $jobs.json
done
same_result 1.json 3.json
holds '.suites[0] | .coverage == "partial" and .findings[0].count == 32 and .findings[0].examples[0].operands[0] == "1"' 1.json

# The run goes on past an input that crashes, and loses no other case.
check 1 signal.c --bind 'add_sat.u8=a == 9 && b == 7 ? raise(SIGFPE) : a + b > 255 ? 255 : a + b + (a == 9 && b == 8)'
holds '.suites[0] | .cases == 65535 and .outside == 0 and (.findings | map([.rule, .count])) == [["value", 1], ["crash", 1]]'

# A crash hides no other fault, and shards still add up to the whole.
bound=(signal.c --bind 'div_sat.i32=a == 100 && b == 10 ? raise(SIGFPE) : (long long)a / b')
check 1 "${bound[@]}" && mv result.json all.json
holds '.suites[0].findings | map(.rule) == ["value", "crash"] and all(.[]; .where == null)' all.json
for i in 1 2 3; do check 1 "${bound[@]}" --shard $i/3 && mv result.json $i.json; done
exits 1 numcert merge {1,2,3}.json --json result.json && same_result all.json result.json

loops=("$here/loops.c" --only sub_sat.u16 --only mul_sat.u8)
for row in OVERRUN:overrun UNDERRUN:overrun CHANGES_A:changed-input CHANGES_B:changed-input UNWRITTEN:unwritten BODY_CRASH:crash; do
  check 1 "${loops[@]}" --flags "-DFAULT=${row%:*}"
  broke "${row#*:}" '["100", "256"]'
  # The first unit of the whole domain, where operands and guards are watched in another way.
  exits 1 numcert check "${loops[@]}" --flags "-DFAULT=${row%:*}" --shard 1/1000 --json result.json
  holds ".suites[0].findings | map([.rule, .form, .examples[0].operands]) == [[\"${row#*:}\", \"loop\", [\"100\", \"256\"]]]"
done
check 1 "${loops[@]}" --flags -DFAULT=TAIL_OVERRUN
holds '.suites[0].findings[0] | .rule == "overrun" and .form == "tail"'

# A result is wrong if any one of its bytes is left unwritten, and unwritten if all of them are.
cat >bytes.c <<'END'
#include <stdint.h>
#include <string.h>
static void store(void *to, const void *from, size_t size) {
  for (size_t k = 0; k < size; k++)
    if (!(SKIPPED >> k & 1)) ((char *)to)[k] = ((const char *)from)[k];
}
void widen(const uint64_t *a, __int128 *out, size_t n) {
  for (size_t i = 0; i < n; i++) store(out + i, &(__int128){a[i]}, sizeof *out);
}
void keep(const long double *a, long double *out, size_t n) {
  for (size_t i = 0; i < n; i++) store(out + i, &(long double){a[i]}, sizeof *out);
}
END
for row in 0:0:none 0x1:1:value 0x100:1:value 0x8000:1:value 0xff00:1:value 0xffff:1:unwritten; do
  IFS=: read -r skipped status rule <<<"$row"
  check "$status" bytes.c --bind 'saturate_cast.i128.u64=widen(a, out, n)' --flags "-DSKIPPED=$skipped"
  holds "(.suites[0].findings[0].rule // \"none\") == \"$rule\""
done
# Of the x87's format, ten bytes count.
[[ $(uname -m) != x86_64 ]] || for row in 0xfc00:0:none 0x300:1:rounding 0x3ff:1:unwritten; do
  IFS=: read -r skipped status rule <<<"$row"
  check "$status" bytes.c --bind 'midpoint.f80=keep(a, out, n)' --case '3 3' --flags "-DSKIPPED=$skipped"
  holds "(.suites[0].findings[0].rule // \"none\") == \"$rule\""
done

numcert check "$faults" --bind add_sat.i8=good_add_chatters --json - 2>output >result.json
holds '.verdict == "pass"'
! grep -qx chatter output || fail "the shim's chatter came through"

# Workers that are killed in mid-call are replaced, and the result is as if they had not been.
cat >slow.c <<'END'
#include <stdio.h>
#include <unistd.h>
unsigned short sub(unsigned short a, unsigned short b) {
  if (a == 256 && b == 100 && rename("trap", "sprung") == 0) {
    FILE *note = fopen("pid.new", "w");
    fprintf(note, "%d\n", getpid());
    fclose(note);
    rename("pid.new", "pid");
    pause();
  }
  return a > b ? a - b : 0;
}
END
check 0 slow.c --bind sub_sat.u16=sub
for signal in KILL TERM; do
  rm -f pid && touch trap
  numcert check slow.c --bind sub_sat.u16=sub --level quick --json killed.json >output 2>&1 &
  until_true test -f pid
  kill -$signal "$(cat pid)"
  wait $! || fail "a killed worker was blamed"
  same_result result.json killed.json
done
