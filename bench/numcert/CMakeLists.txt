add_executable(numcert_bench judging.c)
target_link_libraries(numcert_bench PRIVATE numcert_runner)
# Beside numcert, since it finds the bundled shims in the same way.
set_target_properties(numcert_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
add_dependencies(numcert_bench numcert)
