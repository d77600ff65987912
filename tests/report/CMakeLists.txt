# The reports, the reproducers and the gate, through the command line.
function(report_test name label)
  add_test(NAME report.${name}
           COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh $<TARGET_FILE:numcert>)
  set_tests_properties(report.${name} PROPERTIES LABELS "${label}" SKIP_RETURN_CODE 77
                       ENVIRONMENT NUMCERT_CACHE=${PROJECT_BINARY_DIR}/cache)
endfunction()

foreach(name terminal formats schema gate gate_file reproducers own_calls)
  report_test(${name} "")
endforeach()
foreach(name templates browser conformance)
  report_test(${name} toolchain)
endforeach()
