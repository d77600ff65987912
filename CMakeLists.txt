cmake_minimum_required(VERSION 3.18)
project(numcert VERSION 1.6.0 LANGUAGES C
        DESCRIPTION "Conformance suite for P0543, P0811 and P0037 arithmetic")

# As a subproject, only numref is built unless the runner is asked for.
string(COMPARE EQUAL "${CMAKE_SOURCE_DIR}" "${PROJECT_SOURCE_DIR}" top_level)
option(NUMCERT_RUNNER "Build numcert, which needs GMP, MPFR, Jansson, Nettle, xxHash and YAJL" ${top_level})
option(NUMCERT_TESTS "Build the tests and the benchmark, which need cmocka" OFF)
option(NUMCERT_WERROR "Make warnings errors" OFF)
option(NUMCERT_SANITIZE "Build with AddressSanitizer and UBSan" OFF)

if(top_level AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  set(CMAKE_C_FLAGS_RELEASE -O2 CACHE STRING "Release flags" FORCE)
endif()

include(GNUInstallDirs)
add_subdirectory(reference)
if(NOT NUMCERT_RUNNER)
  return()
endif()

set(CMAKE_C_STANDARD 11)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
add_compile_options(-Wall -Wextra -Wconversion $<$<BOOL:${NUMCERT_WERROR}>:-Werror>)
if(NUMCERT_SANITIZE)
  add_compile_options(-g1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  # ASan can pass on a C++ shim's exceptions only if the C++ library is there from the start.
  add_link_options(-fsanitize=address,undefined -Wl,--push-state,--no-as-needed,-lstdc++,--pop-state)
endif()

include(cmake/Runner.cmake)
include(cmake/Install.cmake)

if(NUMCERT_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench/numcert)
endif()
