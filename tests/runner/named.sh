#!/usr/bin/env bash
# What is judged is what was named.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

echo 'signed char add(signed char, signed char);' >add.h
echo 'signed char add(signed char a, signed char b) { return a + b > MOST ? MOST : a + b < -128 ? -128 : a + b; }' >add.c
mkdir system mine
cc -shared -fPIC -Wl,-soname,libadd.so.1 -DMOST=127 add.c -o system/libadd.so.1
cc -shared -fPIC -Wl,-soname,libadd.so.1 -DMOST=126 add.c -o mine/libadd.so
bound=(add.h --bind add_sat.i8=add)

cc -c -DMOST=127 add.c && ar rc mine/libadd.a add.o

# A library that is named by its path is found, and wins over another copy; so it does in a reproducer.
for route in --jobs=1 --exec=env; do
  check 1 "${bound[@]}" --ldflags mine/libadd.so "$route"
  check 1 "${bound[@]}" --ldflags '-Lmine -ladd' "$route"
  LD_LIBRARY_PATH=$PWD/system check 1 "${bound[@]}" --ldflags mine/libadd.so "$route" --markdown page.md
  awk '/^```c$/ { on = 1; next } /^```/ { on = 0 } on' page.md >repro.c
  LD_LIBRARY_PATH=$PWD/system exits 1 sh -c "$(grep -e '-o repro' page.md)"
  says 'got 126, expected 127'
done
check 0 "${bound[@]}" --ldflags system/libadd.so.1

# The cache sees a macro that only a pragma uses.
cat >packed.c <<'END'
#include "alignment.h"
#pragma pack(ALIGNMENT)
struct pair { char first; int second; };
#pragma pack()
signed char add(signed char a, signed char b) { return a + b > 127 ? 119 + sizeof(struct pair) : a + b < -128 ? -128 : a + b; }
END
if command -v clang-22 >/dev/null; then
  echo '#define ALIGNMENT 4' >alignment.h
  check 0 packed.c --cc clang-22 --bind add_sat.i8=add
  echo '#define ALIGNMENT 1' >alignment.h
  check 1 packed.c --cc clang-22 --bind add_sat.i8=add
fi

# A matrix with --case runs that case, whatever shards lie in its folder.
needle=(add.h --bind 'add_sat.u32=(a + b < a ? ~0u : a + b) + (a == 314159265 && b == 7)' --level quick --folder cells)
for shard in 1/2 2/2; do exits 0 numcert matrix "${needle[@]}" --shard $shard; done
exits 1 numcert matrix "${needle[@]}" --case '314159265 7'

# The manual's flags for undefined behaviour find it, and leave the identity alone.
for compiler in gcc clang-22; do
  command -v $compiler >/dev/null || continue
  sanitised=(add.h --cc "$compiler" --flags '-fsanitize=undefined -fno-sanitize-recover')
  check 1 "${sanitised[@]}" --bind 'midpoint.i32=a + (b - a) / 2' --case '-2147483648 2' && says 'runtime error'
  for shard in 1 2; do
    check 0 "${sanitised[@]}" --bind 'midpoint.i32=a + ((int64_t)b - a) / 2' --shard $shard/2
    mv result.json shard-$shard.json
  done
  exits 0 numcert merge shard-1.json shard-2.json
done
