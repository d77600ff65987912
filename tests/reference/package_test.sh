#!/usr/bin/env bash
# package_test.sh CMAKE CC: each documented way to get numref into another project works.
set -euo pipefail
cmake=$1
export CC=$2
here=$(cd "$(dirname "$0")" && pwd)
root=$(cd "$here/../.." && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$cmake" -S "$root/reference" -B "$work/alone"
"$cmake" --install "$work/alone" --prefix "$work/first"
mv "$work/first" "$work/moved"
diff -r "$root/reference/include/numref" "$work/moved/include/numref"

for way in find_package add_subdirectory FetchContent; do
  "$cmake" -S "$here/consumer" -B "$work/build" -DWAY="$way" -DROOT="$root" -DCMAKE_PREFIX_PATH="$work/moved"
  "$cmake" --build "$work/build" --clean-first
  [[ $("$work/build/consumer") == "1.2.3 127 2.5" ]]
done

export PKG_CONFIG_PATH=$work/moved/share/pkgconfig
[[ $(pkg-config --modversion numref) == 1.2.3 ]]
read -ra flags < <(pkg-config --cflags numref)
"$CC" "${flags[@]}" "$here/consumer/main.c" -o "$work/consumer"
[[ $("$work/consumer") == "1.2.3 127 2.5" ]]
