#!/usr/bin/env bash
# Stored work is reused only for the same implementation, run the same way.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

right='a > b ? a - b : 0' wrong='a - b'
library() { echo "unsigned char $2(unsigned char a, unsigned char b) { return $3; }" | cc -shared -fPIC -x c - -o "lib$1.so" "${@:4}"; }
# outdated ARGUMENT...: a checkpoint is taken until libinner.so changes, and then refused.
outdated() {
  rm -f state
  library inner inner "$right"
  check 0 "$@" --checkpoint state
  library inner inner "$right" -g
  check 0 "$@" --checkpoint state && says "holds the finished run"
  library inner inner "$wrong"
  check 2 "$@" --checkpoint state && says "another library libinner.so"
  check 1 "$@"
}

echo 'unsigned char inner(unsigned char, unsigned char), outer(unsigned char, unsigned char);' >mine.h
here_too="-L. -Wl,-rpath,$PWD"
outdated mine.h --bind sub_sat.u8=inner --ldflags "$here_too -linner"
outdated mine.h --bind sub_sat.u8=inner --ldflags "$here_too -linner" --exec env
library outer outer 'inner(a, b)' -include mine.h -L. -linner "-Wl,-rpath,$PWD"
outdated mine.h --bind sub_sat.u8=outer --ldflags "$here_too -louter"
cat >plugin.c <<'END'
#include <dlfcn.h>
static unsigned char (*function)(unsigned char, unsigned char);
WHEN static void load(void) { function = dlsym(dlopen("./libinner.so", RTLD_NOW), "inner"); }
static unsigned char sub(unsigned char a, unsigned char b) {
  if (!function) load();
  return function(a, b);
}
END
outdated plugin.c --bind sub_sat.u8=sub --flags '-DWHEN=__attribute__((constructor))'

# What is loaded only in a call cannot be identified, so its work is never reused.
rm state
check 1 plugin.c --bind sub_sat.u8=sub --flags -DWHEN= --checkpoint state
check 2 plugin.c --bind sub_sat.u8=sub --flags -DWHEN= --checkpoint state && says "cannot be identified"

# A library that changes under a run ends it.
cat >touches.c <<'END'
#include <utime.h>
#include "mine.h"
static unsigned char sub(unsigned char a, unsigned char b) {
  if (a == 1 && b == 1) utime("libinner.so", 0);
  return inner(a, b);
}
END
check 2 touches.c --bind sub_sat.u8=sub --ldflags "$here_too -linner" && says "changed during the run"

# The way of running counts; folders, debug information and the number of workers do not.
mkdir one two
kit_shim one/shim.c sub_sat.u16 uint16_t "$right"
cp one/shim.c two
printf '#!/bin/sh\nexec "$@"\n' >emulator
chmod +x emulator
shard() { (cd "$1" && NUMCERT_CACHE=$PWD/cache exits 0 numcert check shim.c --level quick --shard "$2/2" --json "../$2.json" "${@:3}"); }
for way in '' "$PWD/emulator"; do
  shard one 1 --flags -g ${way:+--exec "$way"} --jobs 1
  shard two 2 --flags -g ${way:+--exec "$way"} --timeout 20.0
  exits 0 numcert merge 1.json 2.json
done
echo '# a new version' >>emulator
shard two 2 --flags -g --exec "$PWD/emulator"
exits 2 numcert merge 1.json 2.json && says "another program emulator"
shard two 2 --flags -g --exec "env $PWD/emulator"
exits 2 numcert merge 1.json 2.json && says "another --exec"
shard one 1 && shard two 2 --timeout 5
exits 2 numcert merge 1.json 2.json && says "another --timeout"

# A plan refuses the files that another implementation, or another plan, has left.
plan() { "$numcert" plan one/shim.c --level quick "$@" >plan.txt; }
exits 0 plan --shards 3 && exits 0 sh plan.txt
exits 0 plan --shards 3
exits 2 plan --shards 2 && says "a plan of 3 shards"
kit_shim one/shim.c sub_sat.u16 uint16_t "$wrong"
exits 2 plan --shards 3 && says "shard-1.checkpoint is a shard of another implementation"
exits 0 plan --shards 3 --prefix new- && exits 0 sh plan.txt
exits 1 numcert merge new-*.json

# An object is not reused if the assembler reads a file of its own.
cat >table.c <<'END'
__asm__(".section .rodata\nleast: .incbin \"least.bin\"\n.text");
extern const unsigned char least __attribute__((visibility("hidden")));
static unsigned char sub(unsigned char a, unsigned char b) { return a > b ? a - b : least; }
END
printf '\0' >least.bin && check 0 table.c --bind sub_sat.u8=sub
printf '\1' >least.bin && check 1 table.c --bind sub_sat.u8=sub
