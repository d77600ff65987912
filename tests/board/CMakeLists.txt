# numref on small machines. Each test needs a cross compiler, and most an emulator.
foreach(name cortex_m avr compiling)
  numcert_test(board.${name} LABEL toolchain COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh $<TARGET_FILE:numcert>)
endforeach()
