# Each folder here registers its own tests.
numcert_need(cmocka cmocka.h libcmocka-dev)


# numcert_test(NAME [LABEL label] [PROCESSORS count] [IN folder] COMMAND word...)
#
# A test exits with 77 to be skipped. It takes two processors if it keeps both busy throughout. The
# time limit only ends a test that hangs, so it is far above what the slowest machine needs.
function(numcert_test name)
  cmake_parse_arguments(PARSE_ARGV 1 test "" "LABEL;PROCESSORS;IN" COMMAND)
  if(NOT test_PROCESSORS)
    set(test_PROCESSORS 1)
  endif()
  if(NOT test_IN)
    set(test_IN ${CMAKE_CURRENT_BINARY_DIR})
  endif()
  add_test(NAME ${name} COMMAND ${test_COMMAND} WORKING_DIRECTORY ${test_IN})
  set_tests_properties(${name} PROPERTIES LABELS "${test_LABEL}" PROCESSORS ${test_PROCESSORS} TIMEOUT 1800
                       SKIP_RETURN_CODE 77
                       ENVIRONMENT "NUMCERT_CACHE=${PROJECT_BINARY_DIR}/cache;PYTHONDONTWRITEBYTECODE=1")
endfunction()

file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(list IN LISTS lists)
  get_filename_component(folder ${list} DIRECTORY)
  add_subdirectory(${folder})
endforeach()
