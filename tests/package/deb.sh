#!/usr/bin/env bash
# The .deb names its dependencies and works unpacked. It is never installed.
build=$(realpath "$2")
# shellcheck source=tests/report/common.sh
source "$(dirname "$0")/../report/common.sh"
needs dpkg-deb dpkg-shlibdeps

exits 0 cpack --config "$build/CPackConfig.cmake" -G DEB -B packages
exits 0 dpkg-deb --field packages/numcert_*.deb Depends
for package in c-compiler libc6-dev libgmp libmpfr libjansson libnettle libxxhash libyajl; do has "$package"; done
dpkg-deb --extract packages/numcert_*.deb unpacked
numcert=$work/unpacked/usr/bin/numcert

# The gate on the C++ library's own fault in lerp.
std=(check std --only lerp.f64 --level quick --jobs 1 --flags -O0)
exits 0 "$numcert" "${std[@]}" --write-baseline known.txt
has 'known lerp.f64 not-nan' known.txt
exits 0 "$numcert" "${std[@]}" --baseline known.txt
exits 0 check "${sums[@]}"
