numcert_test(claims LABEL slow COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run.py $<TARGET_FILE:numcert>)
