#!/usr/bin/env bash
# FetchContent from a git URL gives numref alone, and looks for none of numcert's libraries.
# shellcheck source=tests/report/common.sh
source "$(dirname "$0")/../report/common.sh"
needs git

mkdir origin user
cp -r "$root"/{CMakeLists.txt,cmake,reference} origin
git -C origin init -q
git -C origin add .
git -C origin -c user.name=test -c user.email=test@example.org -c commit.gpgsign=false commit -qm test
cp "$root/tests/reference/consumer/main.c" user
cat >user/CMakeLists.txt <<END
cmake_minimum_required(VERSION 3.18)
project(user LANGUAGES C)
include(FetchContent)
FetchContent_Declare(numref GIT_REPOSITORY "file://$work/origin" GIT_TAG $(git -C origin rev-parse HEAD))
FetchContent_MakeAvailable(numref)
add_executable(user main.c)
target_link_libraries(user PRIVATE numref::numref)
END
exits 0 cmake -S user -B build
exits 0 cmake --build build
exits 0 build/user
has ' 127 2.5'
lacks gmp_LIBRARY build/CMakeCache.txt
exits 0 cmake --install build --prefix installed
[[ -f installed/include/numref/q.h && ! -e installed/bin ]] || fail 'that is not numref alone'
