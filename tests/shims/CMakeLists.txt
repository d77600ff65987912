# The bundled shims against the real libraries. Each needs a toolchain or a package of its own.
foreach(name libstdcxx libcxx compile_rules builtins_clang15 builtins_clang22 xsimd libfixmath
             intrinsics_x86 intrinsics_neon fract rust opencl idioms idioms_clang folding simde highway newest_gcc)
  add_test(NAME shims.${name}
           COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/${name}.sh $<TARGET_FILE:numcert>)
  set_tests_properties(shims.${name} PROPERTIES LABELS toolchain SKIP_RETURN_CODE 77
                       ENVIRONMENT NUMCERT_CACHE=${PROJECT_BINARY_DIR}/cache)
endforeach()
