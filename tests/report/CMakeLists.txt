# The reports, the reproducers and the gate, through the command line.
function(report_test name label)
  numcert_test(report.${name} LABEL "${label}" COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh $<TARGET_FILE:numcert>)
endfunction()

foreach(name terminal formats schema gate gate_file reproducers own_calls)
  report_test(${name} "")
endforeach()
foreach(name templates browser conformance)
  report_test(${name} toolchain)
endforeach()
