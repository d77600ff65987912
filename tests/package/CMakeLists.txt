# The packages, used as another project would use them.
foreach(name tarball deb fetch)
  numcert_test(package.${name} COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh
                                        $<TARGET_FILE:numcert> ${PROJECT_BINARY_DIR})
  set_tests_properties(package.${name} PROPERTIES RESOURCE_LOCK cpack)
endforeach()
set_tests_properties(package.tarball package.deb PROPERTIES LABELS toolchain)

numcert_test(package.links COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/links.sh $<TARGET_FILE:numcert>)
