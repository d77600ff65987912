# numref's fixed-point and Q arithmetic, and the p0037 shim.
function(add_fixed_test name source)
  add_executable(fixed_${name} ${source})
  target_link_libraries(fixed_${name} PRIVATE numref::numref cmocka mpfr gmp m)
  target_compile_options(fixed_${name} PRIVATE -O1 ${ARGN})
  add_test(NAME fixed.${name} COMMAND fixed_${name})
endfunction()

foreach(name paper typed plain text)
  add_fixed_test(${name} ${name}.c)
endforeach()
add_fixed_test(real real.c -frounding-math)
add_fixed_test(plain_portable plain.c -DNUMREF_PORTABLE)
add_fixed_test(paper_portable paper.c -DNUMREF_PORTABLE)
if(CMAKE_C_COMPILER_ID STREQUAL "GNU" AND CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  add_fixed_test(real_x87 real.c -frounding-math -mfpmath=387 -std=gnu11 -DNUMREF_PORTABLE)
endif()

set(here ${CMAKE_CURRENT_SOURCE_DIR})
get_filename_component(include ${here}/../../reference/include ABSOLUTE)
foreach(name instructions compiling)
  add_test(NAME fixed.${name} COMMAND ${here}/${name}.sh ${CMAKE_C_COMPILER} ${include})
  add_test(NAME fixed.${name}_clang COMMAND ${here}/${name}.sh clang-22 ${include})
  set_tests_properties(fixed.${name}_clang PROPERTIES LABELS toolchain SKIP_RETURN_CODE 77)
endforeach()

add_test(NAME fixed.p0037 COMMAND ${here}/p0037.sh $<TARGET_FILE:numcert>)
set_tests_properties(fixed.p0037 PROPERTIES LABELS slow
                     ENVIRONMENT NUMCERT_CACHE=${PROJECT_BINARY_DIR}/cache)
