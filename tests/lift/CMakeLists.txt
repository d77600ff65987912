# The prover of machine code. Each link is held to something else:
#
#   instructions
#       each accepted instruction to the processor, or to qemu. One that is added to the list needs nothing here
#   mutants
#       the prover to exhaustive runs of compiled 8-bit functions, with some of their bytes changed
add_executable(lift_instructions_test instructions_test.c formulas.c draws.c)
target_link_libraries(lift_instructions_test PRIVATE numcert_runner)
set_target_properties(lift_instructions_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

function(numcert_lift_test name script)
  numcert_test(lift.${name} LABEL toolchain IN ${CMAKE_CURRENT_SOURCE_DIR}
               COMMAND bash ${script}.sh $<TARGET_FILE:numcert> ${ARGN})
endfunction()

foreach(architecture x86-64 aarch64 arm)
  numcert_lift_test(instructions.${architecture} instructions ${architecture})
endforeach()
foreach(name needles placements arm refusals mutants)
  numcert_lift_test(${name} ${name})
endforeach()
# So the prover runs under the sanitisers too.
set_tests_properties(lift.placements PROPERTIES LABELS "")
