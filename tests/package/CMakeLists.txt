# The packages, used as another project would use them.
foreach(name tarball deb fetch)
  add_test(NAME package.${name} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh
                                        $<TARGET_FILE:numcert> ${PROJECT_BINARY_DIR})
  set_tests_properties(package.${name} PROPERTIES SKIP_RETURN_CODE 77 RESOURCE_LOCK cpack
                       ENVIRONMENT NUMCERT_CACHE=${PROJECT_BINARY_DIR}/cache)
endforeach()
set_tests_properties(package.deb PROPERTIES LABELS toolchain)

add_test(NAME package.links COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/links.sh $<TARGET_FILE:numcert>)
