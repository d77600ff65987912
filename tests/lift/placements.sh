#!/usr/bin/env bash
# Machine code is proved for each way that the length and the addresses of its arrays can send it.
# shellcheck source=tests/lift/common.sh
source "$(dirname "$0")/common.sh"

echo '#include <stddef.h>
void add(const int *a, const int *b, int *out, size_t n);' >closed.h
closed=(closed.h --bind 'add_sat.i32=add(a, b, out, n)' --ldflags ./libclosed.so)

# never_proved BODY: a closed library is wrong for some call if SLIP is 1, and its twin is proved.
never_proved() {
  source_with "#include <stddef.h>
#define EACH(f) for (size_t i = 0; i < n; i++) out[i] = f(a[i], b[i])
#define wrong(a, b) (right(a, b) + slip * is_rare(a, b))
#define hidden(x) ({ __auto_type own = x; __asm__(\"\" : \"+r\"(own)); own; })
#define slip hidden(SLIP)
void add(const int32_t *a, const int32_t *b, int32_t *out, size_t n) { $1 }"
  cc -O2 -fPIC -shared -DSLIP=1 mine.c -o libclosed.so
  numcert check "${closed[@]}" --level quick --prove --json result.json >output || true
  holds '.suites[0].proof.status | . == "undecided" or . == "refuted"'
}
with_twin() {
  never_proved "$1"
  cc -O2 -fPIC -shared -DSLIP=0 mine.c -o libclosed.so
  proves proved 0 "${closed[@]}"
}

# The length is tested after a loop over all of it.
last='int32_t x = a[n - 1], y = b[n - 1]; EACH(right);'
with_twin "$last if (n == 300) out[n - 1] = wrong(x, y);"
with_twin "$last if (n % 6 == 0) { __asm__ volatile(\"\"); if (n % 7 == 0) out[n - 1] = wrong(x, y); }"
with_twin "$last out[n - 1] += slip * ((n == 77) & is_rare(x, y));"
with_twin "$last static const int8_t slips[8] = {[4] = SLIP}; out[n - 1] += hidden(&slips[0])[n & 7] * is_rare(x, y);"

# Each of several tests goes both ways, and one combination is wrong.
with_twin 'size_t peeled = (uintptr_t)out % 8 != 0, i = 0;
  for (; i < peeled; i++) out[i] = right(a[i], b[i]);
  for (; i + 4 <= n; i += 4) for (size_t k = i; k < i + 4; k++) out[k] = right(a[k], b[k]);
  for (size_t turn = 0; i < n; i++, turn++) out[i] = right(a[i], b[i]) + hidden(peeled) * (turn == 2) * slip * is_rare(a[i], b[i]);'
with_twin "$last out[n - 1] += slip * is_rare(x, y) * ((uintptr_t)a % 16 == 4 & (uintptr_t)b % 16 == 8 & (uintptr_t)out % 16 == 12);"

# The arrays lie in some order, touch each other, or are near the end of a page.
for test in '(uintptr_t)out < (uintptr_t)b' 'out == a + n' 'b == out + n && n > 5' '(uintptr_t)a % 4096 > 4064'; do
  with_twin "if ($test) EACH(wrong); else EACH(right);"
done
for test in 'a == b' '(uintptr_t)b & 1 << 17' '(uintptr_t)a < 1u << 31' 'out - b == 16384' \
  '((uintptr_t)out ^ (uintptr_t)(out + n - 1)) >> 16'; do
  never_proved "if ($test) EACH(wrong); else EACH(right);" && says 'at other addresses'
done
