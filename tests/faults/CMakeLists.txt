add_executable(test_corpus corpus.c)
target_link_libraries(test_corpus PRIVATE numcert_runner numcert_dep::cmocka)
# Beside numcert, since it finds the shim headers in the same way.
set_target_properties(test_corpus PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
foreach(level quick standard)
  numcert_test(faults.${level} IN ${CMAKE_CURRENT_SOURCE_DIR} COMMAND test_corpus ${level})
endforeach()
set_tests_properties(faults.quick faults.standard PROPERTIES LABELS slow)
numcert_test(faults.mutants LABEL slow COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/mutants.py $<TARGET_FILE:numcert>)
