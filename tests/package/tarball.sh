#!/usr/bin/env bash
# The tarball, unpacked anywhere, has all that a user needs.
build=$(realpath "$2")
# shellcheck source=tests/report/common.sh
source "$(dirname "$0")/../report/common.sh"

exits 0 cpack --config "$build/CPackConfig.cmake" -G TGZ -B packages
prefix="$work/my tools"
mkdir "$prefix"
tar -xf packages/numcert-*.tar.gz -C "$prefix" --strip-components 1
same "$(find "$prefix" -type l)" ''
same "$(grep -rlIF -e "$root/" -e "$build/" "$prefix")" ''
numcert=$prefix/bin/numcert
cmp "$root/docs/result.schema.json" "$prefix/share/numcert/result.schema.json"
exits 0 "$root/tests/package/check-links" "$prefix/share/doc/numcert"
exits 0 "$numcert" check reference --only add_sat.u64 --level quick --jobs 1 --flags -O0

export PKG_CONFIG_PATH=$prefix/share/pkgconfig
same "numcert $(pkg-config --modversion numcert)" "$("$numcert" --version)"
eval "cc $(pkg-config --cflags numcert) -fsyntax-only -include numcert/kit.h faulty.c"

# The man page has every command and option, and draws no warning.
LC_ALL=C MANWIDTH=200 man --warnings -l "$prefix/share/man/man1/numcert.1" >manual 2>out
same "$(<out)" ''
for command in $("$numcert" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z]*\) .*/\1/p'); do
  exits 0 "$numcert" "$command" --help
  has "  numcert $command "
  while read -r option _; do has "$option" manual; done < <(grep '^  --' out)
  has "numcert $command " manual
done

# shellcheck source=scripts/completion.bash
source "$prefix/share/bash-completion/completions/numcert"
# completes EXPECTED WORD...
completes() {
  COMP_WORDS=("$numcert" "${@:2}") COMP_CWORD=$(($# - 1))
  _numcert "$numcert" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}" || true
  same "${COMPREPLY[*]}" "$1"
}
completes report rep
completes --write-baseline merge --wr
completes 'reference reference-fast' check ref
completes faulty.c check faul
completes quick check std --level q
completes 'lerp.f16 lerp.f128' check std --only lerp.f1
completes midpoint.ptr eval midpoint.p
completes '' check std --json s

# A project outside the tree gates its library.
cp -r "$root/tests/package/example" "my project"
exits 0 cmake -S "my project" -B mixer -DCMAKE_PREFIX_PATH="$prefix"
exits 0 cmake --build mixer --target conformance-baseline
has 'known midpoint.i32 value' "my project/known.txt"
tests() { cmake --build mixer && (cd mixer && ctest --output-on-failure); }
exits 0 tests
has '0 tests failed out of 2'
sed -i 's/? -32768 :/? -32767 :/' "my project/mixer.c"
exits 8 tests
has 'new: add_sat.i16 value'
has '1 tests failed out of 2'
sed -i 's/ add_sat.i16=mixer_add//' "my project/CMakeLists.txt"
exits 8 tests
has 'conformance.add_sat.i16 (Failed)'

# A contract file keeps its own flags beside a library's.
mkdir "my project/own"
printf '#include <mixer.h>\n#define mixer_add(a, b) mixer_add(a, 0)\n' >"my project/own/swap.h"
printf 'target = include/mixer.h\nflags = -O1\nlevel = quick\n[mixer_add]\nsuite = add_sat.i16\ntolerance = 1\n' >"my project/mixer.ini"
echo 'numcert_add_tests(whole mixer.ini LIBRARIES mixer)' >>"my project/CMakeLists.txt"
whole() { cmake --build mixer && (cd mixer && ctest --output-on-failure -R whole); }
exits 0 whole
sed -i 's/-O1/-Iown -include swap.h/' "my project/mixer.ini"
exits 8 whole
has 'mixer_add (add_sat.i16) fails the rule value'

# Link options reach the check, however CMake is given them.
mkdir linked
echo 'unsigned char sub(unsigned char, unsigned char);' >linked/sub.h
echo 'unsigned char other(unsigned char a, unsigned char b) { return a > b ? a - b : 0; }' >linked/sub.c
cat >linked/CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.18)
project(linked LANGUAGES C)
enable_testing()
find_package(numcert 1.0 REQUIRED)
foreach(name option shell item inherited)
  add_library(${name} OBJECT sub.c)
endforeach()
target_link_libraries(item INTERFACE "-Wl,--defsym=sub=other")
foreach(name option shell item inherited)
  numcert_add_tests(${name} sub.h LIBRARIES ${name} FLAGS -O0 BIND sub_sat.u8=sub)
endforeach()
target_link_options(option INTERFACE "LINKER:--defsym,sub=other" -pie $<$<LINK_LANGUAGE:CXX>:-bad>)
target_link_options(shell INTERFACE "SHELL:-Xlinker --defsym=sub=other")
target_link_libraries(inherited INTERFACE shell)
END
exits 0 cmake -S linked -B mixer/linked -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_EXE_LINKER_FLAGS='-static --coverage' -DCMAKE_C_FLAGS=--coverage
exits 0 cmake --build mixer/linked
exits 0 ctest --test-dir mixer/linked --output-on-failure
has '0 tests failed out of 4'

# TOLERANCE and WHERE each reach only the tests of the suites that they name.
mkdir loose
echo 'int near(int a, int b) { return a + b + (a & 1); }' >loose/near.c
cat >loose/CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.18)
project(loose C)
find_package(numcert REQUIRED)
enable_testing()
numcert_add_tests(exact near.c LEVEL quick BIND add_sat.i8=near WHERE "a < 0 && b >= 0")
numcert_add_tests(loose near.c LEVEL quick BIND add_sat.i8=near "sub_sat.u8=a > b ? a - b : 0"
                  TOLERANCE add_sat.*=1 WHERE "add_sat.*: a < 0 && b >= 0")
END
exits 0 cmake -S loose -B loose/build -DCMAKE_PREFIX_PATH="$prefix"
exits 0 ctest --test-dir loose/build -R loose --output-on-failure
exits 8 ctest --test-dir loose/build -R exact --output-on-failure
has 'Worst error: 1 step'

# A semicolon in a binding is its own, and one between bindings separates them.
cat >>loose/CMakeLists.txt <<'END'
numcert_add_tests(statements near.c LEVEL quick
                  BIND "sub_sat.u8=({ int r; r = a - b; r < 0 ? 0 : r; })" "add_sat.u8=a + b > 255 ? 255 : a + b;midpoint.u8=a + (b - a) / 2")
END
exits 0 cmake -S loose -B loose/build
exits 0 ctest --test-dir loose/build -R statements --output-on-failure
has '0 tests failed out of 3'

# With PROVE, a fault on one input fails its test.
if hash clang-22 z3 2>/dev/null; then
  mkdir proved
  echo 'unsigned add(unsigned a, unsigned b) { return a + b < a || (a == 31415926 && b == 27182818) ? ~0u : a + b; }' >proved/add.c
  cat >proved/CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.18)
project(proved C)
find_package(numcert REQUIRED)
enable_testing()
numcert_add_tests(sampled add.c LEVEL quick BIND add_sat.u32=add)
numcert_add_tests(proved add.c LEVEL quick PROVE BIND add_sat.u32=add)
END
  exits 0 cmake -S proved -B proved/build -DCMAKE_PREFIX_PATH="$prefix"
  exits 0 ctest --test-dir proved/build -R sampled
  exits 8 ctest --test-dir proved/build -R proved --output-on-failure
  has 'a = 31415926, b = 27182818'
fi

# Flush-to-zero is found, by whichever way CMake would link a program with it.
[[ $(uname -m) == x86_64 || $(uname -m) == aarch64 ]] || exit 0
mkdir flushed
echo 'static float middle(float a, float b) { return ((double)a + b) / 2; }' >flushed/middle.h
cat >flushed/CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.18)
project(flushed C)
find_package(numcert REQUIRED)
enable_testing()
add_library(inner INTERFACE)
add_library(outer INTERFACE)
target_link_libraries(outer INTERFACE inner)
target_link_options(inner INTERFACE "$<$<LINK_LANGUAGE:CXX,C>:${FOR_C}>")
numcert_add_tests(middle middle.h LIBRARIES outer LEVEL quick BIND midpoint.f32=middle)
END
for way in CMAKE_EXE_LINKER_FLAGS_DEBUG FOR_C CMAKE_EXE_LINKER_FLAGS_RELEASE CMAKE_C_FLAGS; do
  exits 0 cmake -S flushed -B "flushed/$way" -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_BUILD_TYPE=Release "-D$way=-ffast-math"
  if [[ $way == *DEBUG ]]; then
    exits 0 ctest --test-dir "flushed/$way"
  else
    exits 8 ctest --test-dir "flushed/$way" --output-on-failure
    has flush-to-zero
  fi
done
