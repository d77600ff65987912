# Another project that uses numref, for package_test.sh.
cmake_minimum_required(VERSION 3.18)
project(consumer C)

if(WAY STREQUAL "find_package")
  find_package(numref 1.0 REQUIRED)
elseif(WAY STREQUAL "add_subdirectory")
  add_subdirectory(${ROOT}/reference numref)
else()
  include(FetchContent)
  FetchContent_Declare(numref SOURCE_DIR ${ROOT} SOURCE_SUBDIR reference)
  FetchContent_MakeAvailable(numref)
endif()

add_executable(consumer main.c)
target_link_libraries(consumer PRIVATE numref::numref)
