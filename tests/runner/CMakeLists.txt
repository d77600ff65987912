# Command-line tests. Each script runs in a fresh folder, with the runner as its argument.
foreach(name usage bind cache tables breakage forms floats determinism shards resume cluster cross reference manual stored)
  add_test(NAME runner.${name} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh $<TARGET_FILE:numcert>)
  set_tests_properties(runner.${name} PROPERTIES SKIP_RETURN_CODE 77
                       ENVIRONMENT NUMCERT_CACHE=${PROJECT_BINARY_DIR}/cache)
endforeach()
set_tests_properties(runner.cluster runner.cross PROPERTIES LABELS toolchain)
set_tests_properties(runner.reference runner.resume runner.manual PROPERTIES LABELS slow)
