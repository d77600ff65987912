# find_package(numcert): the program numcert::numcert, the headers numcert::shim, and numcert_add_tests.
include("${CMAKE_CURRENT_LIST_DIR}/numcertTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/numcertTests.cmake")
