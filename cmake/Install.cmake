# Shims are compiled against a private copy of the headers: -I/usr/include would break cross compilers.
install(TARGETS numcert RUNTIME DESTINATION bin)
install(DIRECTORY shims/include/numcert DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY shims runner/host DESTINATION share/numcert PATTERN include EXCLUDE)
install(DIRECTORY shims/include/numcert reference/include/numref DESTINATION share/numcert/include)
