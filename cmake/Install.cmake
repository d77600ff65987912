# What `cmake --install` puts where. The installed tree can be moved as a whole.
include(CMakePackageConfigHelpers)

add_library(numcert_shim INTERFACE)
target_include_directories(numcert_shim INTERFACE $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/shims/include>
                                                  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
set_target_properties(numcert_shim PROPERTIES EXPORT_NAME shim)

# A parent project gets what find_package(numcert) would give.
add_library(numcert::shim ALIAS numcert_shim)
add_executable(numcert::numcert ALIAS numcert)
include(${CMAKE_CURRENT_LIST_DIR}/numcertTests.cmake)

# numcert looks for its data at ../share/numcert, so these two folders are fixed.
install(TARGETS numcert numcert_shim EXPORT numcert RUNTIME DESTINATION bin)
install(DIRECTORY compat DESTINATION share/numcert FILES_MATCHING PATTERN *.tar.gz)
install(DIRECTORY adapters contracts shims runner/host runner/lifter DESTINATION share/numcert PATTERN .clang-tidy EXCLUDE)
# Shims are compiled against a private copy of the headers: -I/usr/include would break cross compilers.
install(DIRECTORY shims/include/numcert reference/include/numref DESTINATION share/numcert/include)
install(DIRECTORY shims/include/numcert DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES docs/result.schema.json DESTINATION share/numcert)
install(FILES vectors/digests.txt vectors/vectors.schema.json DESTINATION share/numcert/vectors)

set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/numcert)
install(EXPORT numcert NAMESPACE numcert:: FILE numcertTargets.cmake DESTINATION ${package_dir})
# A cross build of any pointer size may use this machine's numcert.
write_basic_package_version_file(numcertConfigVersion.cmake COMPATIBILITY SameMajorVersion
                                 ARCH_INDEPENDENT)
install(FILES cmake/numcertConfig.cmake cmake/numcertTests.cmake
              ${PROJECT_BINARY_DIR}/numcertConfigVersion.cmake DESTINATION ${package_dir})

set(pkgconfig ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig)
file(RELATIVE_PATH include_from_pkgconfig ${pkgconfig} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
file(RELATIVE_PATH bin_from_pkgconfig ${pkgconfig} ${CMAKE_INSTALL_PREFIX}/bin)
configure_file(cmake/numcert.pc.in numcert.pc @ONLY)
install(FILES ${PROJECT_BINARY_DIR}/numcert.pc DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig)

install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(FILES README.md REPORT.md LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR} RENAME copyright OPTIONAL)
install(FILES scripts/completion.bash DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME numcert)

# The man page is made from --help, so it takes a numcert that runs here.
if(NOT CMAKE_CROSSCOMPILING)
  add_custom_command(TARGET numcert POST_BUILD VERBATIM
                     COMMAND sh ${PROJECT_SOURCE_DIR}/scripts/man-page $<TARGET_FILE:numcert>
                             ${PROJECT_BINARY_DIR}/numcert.1)
  install(FILES ${PROJECT_BINARY_DIR}/numcert.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endif()

if(top_level)
  include(${CMAKE_CURRENT_LIST_DIR}/Package.cmake)
endif()
