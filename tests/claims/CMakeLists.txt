add_test(NAME claims COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run.py $<TARGET_FILE:numcert>)
set_tests_properties(claims PROPERTIES LABELS slow
                     ENVIRONMENT "NUMCERT_CACHE=${PROJECT_BINARY_DIR}/cache;PYTHONDONTWRITEBYTECODE=1")
