add_executable(test_screens screens.c)
target_link_libraries(test_screens PRIVATE numcert_runner numcert_dep::cmocka)
numcert_test(screens.agree_with_the_oracle COMMAND test_screens)

add_executable(test_ramps ramps.c)
target_link_libraries(test_ramps PRIVATE numcert_runner numcert_dep::cmocka)
numcert_test(screens.ramps COMMAND test_ramps)

add_executable(test_samples samples.c)
target_link_libraries(test_samples PRIVATE numcert_runner numcert_dep::cmocka)
numcert_test(screens.samples COMMAND test_samples)
