# The tables of docs/recipes.md, against implementations of what they describe.
add_test(NAME recipes.tables
         COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/tables.sh $<TARGET_FILE:numcert>)
set_tests_properties(recipes.tables PROPERTIES ENVIRONMENT NUMCERT_CACHE=${PROJECT_BINARY_DIR}/cache)
