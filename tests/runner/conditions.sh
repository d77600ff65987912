#!/usr/bin/env bash
# A condition holds for the inputs for which a C compiler says that it does.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

# agrees SUITE OPERAND_TYPE CONDITION OPERAND...
agrees() {
  local suite=$1 type=$2 condition=$3 operand is_inside
  printf '#include <math.h>\n#include <stdint.h>\n#include <stdlib.h>
int main(int n, char **word) { volatile %s a = (%s)strtold(word[1], 0); return !(%s); }\n' "$type" "$type" "$condition" >c.c
  cc -w c.c -o c -lm
  for operand in "${@:4}"; do
    is_inside=1
    ./c "$operand" || is_inside=0
    printf 'suite %s\n%s 0\n' "$suite" "$operand" >row.txt
    numcert verify row.txt --where "$condition" --json result.json >output 2>&1 || true
    holds ".suites[0].cases == $is_inside"
  done
}

agrees saturate_cast.i8.i32 int32_t 'fabs(a) / 2 > 1' 2 3 -3
agrees saturate_cast.i8.i64 int64_t 'fabs(a) == 0x1p53' 9007199254740992 9007199254740993 9007199254740994
agrees saturate_cast.i8.i32 int32_t 'fabsf(a) == 16777216' 16777216 16777217 16777218
agrees q.convert.i8.f32.trunc.sat float 'fabs(a) * 3 == 3 + 0x3p-23' 0x1.000002p0 1
agrees q.convert.i8.f32.trunc.sat float 'fabsf(a * 1.0f) + 0x1p-30f > 1' 1 2
agrees q.convert.i8.f64.trunc.sat double 'a > 0.1L' 0x1.999999999999ap-4 0x1.9999999999999p-4
agrees q.convert.i8.f64.trunc.sat double 'a + 0x1p-60L > 1' 1 0.5
agrees q.convert.i8.f64.trunc.sat double 'a + 0x1p-120L > 1' 1 2

# A run under a narrow condition continues from its own checkpoint.
echo >empty.c
for _ in 1 2; do
  check 1 empty.c --bind 'add_sat.i32=a' --where 'a == 5 && b > 0 && b < 4' --checkpoint state.json
done
says 'holds the finished run'

# Where fabs means what it did in 1.5, the samples are the same, so a saved result passes that release's baseline.
wrong=(empty.c --bind 'add_sat.i32=a' --where 'fabs(b) > 3')
check 0 "${wrong[@]}" --release 1.5 --write-baseline known.txt
check 1 "${wrong[@]}"
exits 0 numcert report result.json --baseline known.txt
check 1 empty.c --bind 'add_sat.i32=a' --where 'fabs(b) / 2 == 1000000.5'

# More cases than a baseline had are no new fault.
check 0 empty.c --bind 'midpoint.i32=a' --release 1.1 --write-baseline known.txt
check 1 empty.c --bind 'midpoint.i32=a'
exits 3 numcert report result.json --baseline known.txt && says 'later cases than the baseline'
