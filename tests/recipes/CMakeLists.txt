# The bundled contracts and the recipes, against implementations of what they describe.
numcert_test(recipes.tables LABEL toolchain COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/tables.sh $<TARGET_FILE:numcert>)
