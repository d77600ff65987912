# A library that gates itself with an installed numcert.
cmake_minimum_required(VERSION 3.18)
project(mixer LANGUAGES C)
add_library(mixer mixer.c)
target_include_directories(mixer PUBLIC include)
enable_testing()

find_package(numcert 1.0 REQUIRED)
numcert_add_tests(conformance include/mixer.h LIBRARIES mixer LEVEL quick BASELINE known.txt
                  BIND add_sat.i16=mixer_add midpoint.i32=mixer_middle)
