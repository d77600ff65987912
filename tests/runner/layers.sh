#!/usr/bin/env bash
# The check of the layers passes the tree, and notices each way to break them.
# shellcheck source=tests/runner/common.sh
source "$(dirname "$0")/common.sh"

root=$here/../..
build=$(dirname "$numcert")/..
cp -r "$root"/{runner,formula,suites,oracle,shims} .
exits 0 "$root/scripts/check-layers" "$build" .

# noticed LINE COMPLAINT
noticed() {
  echo "$1" >runner/plan/added.c
  exits 1 "$root/scripts/check-layers" "$build" . && says "$2" && says runner/plan/added.c
}
noticed 'bool slow = op->opcode == OP_LERP;' 'names an operation'
noticed 'bool slow = text_starts(name, "midpoint");' 'names an operation'
noticed 'bool own = strcmp(target, "xsimd") == 0;' 'or a library'
noticed '#include "runner/report/page.h"' 'comes after it'
rm runner/plan/added.c

objects=circle/CMakeFiles/numcert_runner.dir/runner/plan
mkdir -p circle/bin $objects
ln -s "$numcert" circle/bin
echo 'void pong(void); void ping(void) { pong(); }' >runner/plan/ping.c
echo 'void ping(void); void pong(void) { ping(); }' >runner/plan/pong.c
for name in ping pong; do cc -c runner/plan/$name.c -o $objects/$name.c.o; done
exits 1 "$root/scripts/check-layers" circle . && says 'in a circle' && says ping.c
