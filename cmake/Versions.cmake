# The least version of each library. The compiler is asked, since it may find other headers than CMake.
function(numcert_need_version name version header condition)
  set(source ${PROJECT_BINARY_DIR}/CMakeFiles/version.c)
  file(WRITE ${source} "#include <${header}>\n#if !(${condition})\n#error too old\n#endif\n"
                       "int main(void) { return 0; }\n")
  try_compile(is_recent ${PROJECT_BINARY_DIR} ${source} LINK_LIBRARIES ${ARGN})
  if(NOT is_recent)
    message(FATAL_ERROR "numcert needs ${name} ${version} or later.")
  endif()
endfunction()

# Before 4.0, mpfr_sum does not tell which way it rounded, and the oracle would accuse right results.
numcert_need_version(MPFR 4.0 mpfr.h "MPFR_VERSION_MAJOR >= 4" numcert_dep::mpfr numcert_dep::gmp)
numcert_need_version(GMP 6.0 gmp.h "__GNU_MP_VERSION >= 6" numcert_dep::gmp)
numcert_need_version(Jansson 2.11 jansson.h "JANSSON_VERSION_HEX >= 0x020b00" numcert_dep::jansson)
numcert_need_version(Nettle 3.4 nettle/version.h
                     "100 * NETTLE_VERSION_MAJOR + NETTLE_VERSION_MINOR >= 304" numcert_dep::nettle)
# XXH3's output, which the digests hold, is fixed from 0.8 on.
numcert_need_version(xxHash 0.8 xxhash.h "XXH_VERSION_NUMBER >= 800" numcert_dep::xxhash)
numcert_need_version(YAJL 2.0 yajl/yajl_version.h "YAJL_MAJOR >= 2" numcert_dep::yajl)
numcert_need_version(glibc 2.27 features.h "100 * __GLIBC__ + __GLIBC_MINOR__ >= 227")
