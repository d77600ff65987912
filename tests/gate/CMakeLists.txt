# The gate on random changes to a faulty implementation, and the sums that it rests on.
add_library(gate_errors MODULE errors.c)
target_include_directories(gate_errors PRIVATE ${PROJECT_SOURCE_DIR} ${PROJECT_SOURCE_DIR}/shims/include)
target_compile_options(gate_errors PRIVATE -fno-sanitize=all)
target_link_options(gate_errors PRIVATE -fno-sanitize=all)

foreach(name changes pins)
  add_executable(gate_${name}_test ${name}_test.c)
  target_link_libraries(gate_${name}_test PRIVATE numcert_runner numcert_dep::cmocka)
endforeach()
numcert_test(gate.changes LABEL slow COMMAND gate_changes_test $<TARGET_FILE:numcert> $<TARGET_FILE:gate_errors>)
numcert_test(gate.pins COMMAND gate_pins_test)
