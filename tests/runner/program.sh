#!/usr/bin/env bash
# What is judged is what the user's own program would get.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

# A library's functions keep their meaning, though libm, libc and GMP have the same names.
cat >mine.c <<'END'
unsigned char fadd(unsigned char a, unsigned char b) { return a + b > 255 ? 255 : a + b; }
double fmax(double a, double b) { return a; }
unsigned char sub(unsigned char a, unsigned char b) { return fmax(a - b, 0); }
unsigned char __gmpn_mul(unsigned char a, unsigned char b) { return a * b > 255 ? 255 : a * b; }
END
sed 's/ {.*/;/' mine.c >mine.h
cc -shared -fPIC -fno-builtin -O0 -w mine.c -o libmine.so
linked=(mine.h --flags '-w -fno-builtin' --ldflags "-L. -lmine -Wl,-rpath,$PWD")
check 1 "${linked[@]}" --bind add_sat.u8=fadd --bind sub_sat.u8=sub --bind mul_sat.u8=__gmpn_mul
holds '[.suites[].verdict] == ["pass", "fail", "pass"]'

# So does one that glibc keeps for old programs alone.
echo 'unsigned char step(unsigned char a, unsigned char b) { return a > b ? a - b : 0; }' >step.c
sed 's/ {.*/;/' step.c >step.h
for folder in here there; do
  mkdir $folder
  cc -shared -fPIC step.c -o $folder/libstep.so
done
check 0 step.h --bind sub_sat.u8=step --ldflags "-Lhere -lstep -Wl,-rpath,$PWD/here" --checkpoint state
# The folder that a library is found in is no part of the identity.
check 0 step.h --bind sub_sat.u8=step --ldflags "-Lthere -lstep -Wl,-rpath=$PWD/there" --checkpoint state && says "finished run"

# Flush-to-zero stays on, whether the compiler's flags or only the linker's bring it.
echo 'float middle(float a, float b) { return ((double)a + b) / 2; }' >middle.c
if [[ $(uname -m) == x86_64 || $(uname -m) == aarch64 ]]; then
  check 0 middle.c --bind midpoint.f32=middle
  for option in --flags --ldflags; do
    check 1 middle.c --bind midpoint.f32=middle "$option" -ffast-math && says flush-to-zero
    replays
  done
  check 1 middle.c --bind midpoint.f32=middle --ldflags -ffast-math --exec env
fi

# A wider result is judged by its value, but an expression and a profile that wraps convert it.
cat >wide.c <<'END'
#include <stdint.h>
int clamps(int a, int b) { return a + b > 127 ? 127 : a + b < -128 ? -128 : a + b; }
int loses_sign(int a, int b) { return clamps(a, b) & 0xff; }
#define LOSES_SIGN(a, b) loses_sign(a, b)
int product(int a, int b) { return a * b >> 4; }
int64_t carries(int a, int b) { return clamps(a * b >> 4, 0) + ((int64_t)1 << 32); }
double halves(int a, int b) { return clamps(a, b) + (a == 5 ? 0.5 : 0); }
END
check 0 wide.c --bind add_sat.i8=clamps --bind q.mul.i8e-4.floor.wrap=product
holds '.suites[0].forms | has("in-place+lengths")'
check 0 wide.c --bind 'add_sat.i8=loses_sign(a, b)'
for function in loses_sign LOSES_SIGN; do
  check 1 wide.c --bind add_sat.i8=$function
  holds '.suites[0].findings[0].examples[0] | .got == "255" and .expected == "-1"'
  replays
done
check 1 wide.c --bind q.mul.i8e-4.faithful.sat=carries && holds '.suites[0].findings[0].count == 65536'
check 1 wide.c --bind add_sat.i8=halves && holds '.suites[0].findings[0].count == 256'
check 2 wide.c --bind q.add.i8e-4.floor.sat=halves && says "returns a float"

# No macro of the user's disturbs the shim, whichever word of the kit it is named after.
include=$here/../../shims/include/numcert
{
  echo 'static unsigned char numcert_test(unsigned char x, unsigned char y) { return x > y ? x - y : 0; }'
  cat "$include"/*.h | cc -fpreprocessed -dD -E -P -w -x c - | sed 's/"[^"]*"//g' | grep -oE '\b[a-z][a-z0-9_]*\b' | sort -u |
    grep -vxE 'numcert.*|u?int[0-9a-z]*_t|size_t|auto|bool|case|char|class|const|default|defined|double|else|enum|extern|false|float|for|if|inline|int|long|return|short|signed|sizeof|static|static_assert|struct|switch|template|true|typedef|unsigned|void|while' |
    sed 's/.*/#define & @/'
} >macros.h
grep -q '^#define n @' macros.h || fail "the kit's words were not found"
check 0 macros.h --bind sub_sat.u8=numcert_test --bind 'midpoint.ptr=a + (b - a) / 2'
check 0 macros.h --bind 'sub_sat.u8=numcert_test(a, b)' --cxx c++

# A user's own copy of numref is the one that is judged.
mkdir -p own/numref
echo 'static unsigned char numref_sub_sat_u8(unsigned char a, unsigned char b) { return a - b; }' >own/numref/numref.h
echo '#include <numref/numref.h>' >uses.c
check 0 uses.c --bind sub_sat.u8=numref_sub_sat_u8
for option in -I -isystem; do check 1 uses.c --bind sub_sat.u8=numref_sub_sat_u8 --flags "$option own"; done
