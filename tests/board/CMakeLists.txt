# numref on small machines. Each test needs a cross compiler, and most an emulator.
foreach(name cortex_m avr compiling)
  add_test(NAME board.${name} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh $<TARGET_FILE:numcert>)
  set_tests_properties(board.${name} PROPERTIES LABELS toolchain SKIP_RETURN_CODE 77)
endforeach()
