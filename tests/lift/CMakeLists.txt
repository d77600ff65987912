# The prover of machine code. Each link is held to something else:
#
#   instructions
#       each accepted instruction to the processor, or to qemu. One that is added to the list needs nothing here
#   mutants
#       the prover to exhaustive runs of compiled 8-bit functions, with some of their bytes changed
add_executable(lift_instructions_test instructions_test.c formulas.c draws.c)
target_link_libraries(lift_instructions_test PRIVATE numcert_runner)
set_target_properties(lift_instructions_test PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
