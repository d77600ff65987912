#!/usr/bin/env bash
# A cached shim is private, and never outlives what it was built from.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

export NUMCERT_CACHE=$PWD/cache
echo '#include "limit.h"
unsigned char add(unsigned char a, unsigned char b) { return a + b > LIMIT ? LIMIT + EXTRA : a + b; }' >add.c
mkdir first second
echo '#define LIMIT 255' >second/limit.h
cat >compiler <<'END'
#!/bin/sh
echo "$*" >>calls
exec cc -DEXTRA=0 "$@"
END
chmod +x compiler
run() { check "$1" add.c --bind add_sat.u8=add --cc ./compiler --flags "-Ifirst -Isecond ${2:-}"; }
compiles() { grep -c -- ' -c ' calls; }

run 0 && run 0
(($(compiles) == 1)) || fail "the second run compiled again"
[[ -z $(find cache -perm /077) ]] || fail "others can reach the cache"
[[ -z $(find cache -mindepth 1 -type d) ]] || fail "a work folder was left"
run 1 "-UEXTRA -DEXTRA=1"
echo '#define LIMIT 254' >second/limit.h && run 1
echo '#define LIMIT 255' >first/limit.h && run 0
sed -i 's/EXTRA=0/EXTRA=1/' compiler && run 1
sed -i 's/ + EXTRA//' add.c && run 0

# A library is linked anew each time.
echo 'unsigned char sub(unsigned char, unsigned char);' >sub.h
for body in 'a > b ? a - b : 0 } 0' 'a - b } 1'; do
  echo "unsigned char sub(unsigned char a, unsigned char b) { return ${body%\}*}; }" | cc -fPIC -c -x c - -o sub.o
  check "${body: -1}" sub.h --bind sub_sat.u8=sub --ldflags sub.o
done

chmod 777 cache
run 0 && says "nothing is cached"
