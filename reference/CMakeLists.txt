# numref is header-only. This file works alone, through add_subdirectory, and through FetchContent.
cmake_minimum_required(VERSION 3.16)
project(
  numref
  VERSION 1.2.3
  DESCRIPTION "Saturating, midpoint, interpolation and fixed-point arithmetic for C"
  LANGUAGES C)

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

add_library(numref INTERFACE)
add_library(numref::numref ALIAS numref)
target_compile_features(numref INTERFACE c_std_11)
target_include_directories(numref INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
                                            $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)

option(NUMREF_INSTALL "Install numref's headers and package files" ON)
if(NOT NUMREF_INSTALL)
  return()
endif()

set(package_dir ${CMAKE_INSTALL_DATADIR}/cmake/numref)
install(DIRECTORY include/numref DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(TARGETS numref EXPORT numref)
install(EXPORT numref NAMESPACE numref:: FILE numrefConfig.cmake DESTINATION ${package_dir})
write_basic_package_version_file(numrefConfigVersion.cmake COMPATIBILITY SameMajorVersion
                                 ARCH_INDEPENDENT)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/numrefConfigVersion.cmake DESTINATION ${package_dir})

# The path is relative to the .pc file, so it survives `cmake --install --prefix` and a move.
file(RELATIVE_PATH include_from_pkgconfig ${CMAKE_INSTALL_FULL_DATADIR}/pkgconfig
     ${CMAKE_INSTALL_FULL_INCLUDEDIR})
configure_file(numref.pc.in numref.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/numref.pc DESTINATION ${CMAKE_INSTALL_DATADIR}/pkgconfig)
