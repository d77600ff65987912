# numcert_add_tests(NAME TARGET
#                   [BIND SUITE=FUNCTION... | CONTRACTS FILE|NAME]
#                   [ONLY GLOB...] [LIBRARIES TARGET...] [FLAGS FLAG...]
#                   [TOLERANCE [GLOB=]STEPS...] [WHERE "[GLOB: ]CONDITION"...]
#                   [LEVEL LEVEL] [BASELINE FILE] [PROVE] [OPTIONS OPTION...])
#
# Registers `numcert check` with CTest. The arguments are:
#
#   NAME
#       the prefix of the tests' names
#   TARGET
#       a source file or header, a contract file, a bundled shim's name, or a CMake `MODULE` library
#       that links `numcert::shim`
#   CONTRACTS FILE|NAME
#       as `--contracts`
#   BIND SUITE=FUNCTION...
#       as `--bind`; one test for each. A semicolon between braces is part of the expression
#   ONLY GLOB...
#       as `--only`; one test for each. With neither `BIND` nor `ONLY`, one test runs everything
#   LIBRARIES LIBRARY...
#       CMake libraries to compile against and link, in this order. Their include folders,
#       definitions and link options are used. List their own dependencies too. A static library
#       is made position-independent
#   FLAGS FLAG...
#       compiler flags, such as `-std=c++20`; `CMAKE_C_FLAGS` and the like are not used for
#       compiling
#   LEVEL, BASELINE
#       as `--level` and `--baseline`
#   TOLERANCE [GLOB=]STEPS..., WHERE "[GLOB: ]CONDITION"...
#       as `--tolerance` and `--where`
#   PROVE
#       as `--prove`. A proof needs the functions' code, so make their source file the TARGET
#       unless they are inline
#   OPTIONS OPTION...
#       any other options of `check`
#
# The tests use your project's compilers and `CMAKE_CROSSCOMPILING_EMULATOR`. They are linked as
# your programs are: with `CMAKE_EXE_LINKER_FLAGS` and its form for the configuration, with the
# folder's link options, and with a flag such as `-ffast-math` from the compiler's flags.
# Options that do not suit a shared object are left out, such as `-static`, `-pie` and
# `-fsanitize=address`. A contract file's own compilers, `exec` and `ldflags` go before your
# project's. `FLAGS` and `LIBRARIES` add to its `flags`, and `LIBRARIES` replace its `ldflags`.
cmake_policy(PUSH)
cmake_policy(VERSION 3.16)

# Joins arguments into one that numcert splits again.
function(_numcert_join out)
  set(text "")
  foreach(word IN LISTS ARGN)
    string(REPLACE "'" "'\\''" word "${word}")
    string(APPEND text " '${word}'")
  endforeach()
  set(${out} "${text}" PARENT_SCOPE)
endfunction()

# Appends what it takes to compile against a library and link to it.
function(_numcert_use library)
  if(NOT TARGET ${library})
    message(FATAL_ERROR "numcert_add_tests: '${library}' in LIBRARIES is not a target")
  endif()
  set(folders "$<TARGET_PROPERTY:${library},INTERFACE_INCLUDE_DIRECTORIES>")
  set(macros "$<TARGET_PROPERTY:${library},INTERFACE_COMPILE_DEFINITIONS>")
  string(APPEND flags "$<$<BOOL:${folders}>: '-I$<JOIN:${folders},' '-I>'>"
                      "$<$<BOOL:${macros}>: '-D$<JOIN:${macros},' '-D>'>")
  # Flags are often given as if they were libraries.
  get_target_property(items ${library} INTERFACE_LINK_LIBRARIES)
  list(TRANSFORM items REPLACE "^\\$<LINK_ONLY:(-[^<>]*)>$" "\\1")
  list(FILTER items INCLUDE REGEX "^-")
  list(APPEND link_flags ${items})
  get_target_property(type ${library} TYPE)
  get_target_property(imported ${library} IMPORTED)
  if(type STREQUAL "OBJECT_LIBRARY")
    string(APPEND ldflags " '$<JOIN:$<TARGET_OBJECTS:${library}>,' '>'")
  elseif(NOT type STREQUAL "INTERFACE_LIBRARY")
    string(APPEND ldflags " '$<TARGET_LINKER_FILE:${library}>'"
                          " '-Wl,-rpath,$<TARGET_FILE_DIR:${library}>'")
  endif()
  # It becomes part of a shared object.
  if(type MATCHES "STATIC|OBJECT" AND NOT imported)
    get_target_property(original ${library} ALIASED_TARGET)
    if(original)
      set(library ${original})
    endif()
    set_target_properties(${library} PROPERTIES POSITION_INDEPENDENT_CODE ON)
  endif()
  set(flags "${flags}" PARENT_SCOPE)
  set(ldflags "${ldflags}" PARENT_SCOPE)
  set(link_flags "${link_flags}" PARENT_SCOPE)
endfunction()

# Gives `program` those options of a target, and of its libraries, that depend on the language that
# links. CMake takes that condition for false anywhere but in a real link.
function(_numcert_language_options target property)
  get_target_property(options ${target} ${property})
  string(REGEX REPLACE "\\$<LINK_LANGUAGE:([A-Za-z]+,)*${language}(,[A-Za-z]+)*>" "1" settled "${options}")
  string(REPLACE "$<LINK_LANG_AND_ID:${language}," "$<${language}_COMPILER_ID:" settled "${settled}")
  string(REPLACE "$<LINK_LANGUAGE>" "${language}" settled "${settled}")
  if(NOT settled STREQUAL options)
    target_link_options(${program} PRIVATE "${settled}")
  endif()
  list(APPEND visited ${target})
  string(REPLACE OPTIONS LIBRARIES property ${property})
  get_target_property(libraries ${target} ${property})
  list(TRANSFORM libraries REPLACE "^\\$<LINK_ONLY:([^<>]*)>$" "\\1")
  foreach(library IN LISTS libraries)
    if(TARGET ${library} AND NOT library IN_LIST visited)
      _numcert_language_options(${library} INTERFACE_LINK_OPTIONS)
    endif()
  endforeach()
endfunction()

# Gives `program` the flags of CMake's variables for one configuration, or with "" for all. CMake links
# with the compiler's flags too; those that matter there choose the floating-point start-up code.
function(_numcert_variable_options configuration)
  set(suffix "")
  set(condition 1)
  if(configuration)
    string(TOUPPER "_${configuration}" suffix)
    set(condition "$<CONFIG:${configuration}>")
  endif()
  separate_arguments(words UNIX_COMMAND "${CMAKE_${language}_FLAGS${suffix}}")
  list(FILTER words INCLUDE REGEX "^-(Ofast|f(no-)?(fast-math|unsafe-math-optimizations)|m(no-)?daz-ftz|mpc[0-9]+)$")
  separate_arguments(general UNIX_COMMAND "${CMAKE_EXE_LINKER_FLAGS${suffix}}")
  list(APPEND words ${general})
  list(FILTER words EXCLUDE REGEX "^${only_for_programs}$")
  if(words)
    list(JOIN words "\" \"" words)
    target_link_options(${program} BEFORE PRIVATE "$<${condition}:SHELL:\"${words}\">")
  endif()
endfunction()

# Appends the link options that a program would get if it used the libraries. CMake works those out
# for a program that is never built. What makes it a program does not suit a shared object.
function(_numcert_link_options name)
  string(MD5 key "${CMAKE_CURRENT_BINARY_DIR}/${name}")
  set(program numcert-link-options-${key})
  add_executable(${program} EXCLUDE_FROM_ALL "${CMAKE_CURRENT_SOURCE_DIR}/CMakeLists.txt")
  set(only_for_programs "-(static|static-pie|pie|no-pie|fsanitize=.*(address|thread|memory|leak).*)")
  set(language CXX)
  if(CMAKE_C_COMPILER_LOADED)
    set(language C)
  endif()
  set_target_properties(${program} PROPERTIES LINKER_LANGUAGE ${language})
  target_link_libraries(${program} PRIVATE ${arg_LIBRARIES})
  set(visited "")
  _numcert_language_options(${program} LINK_OPTIONS)
  foreach(configuration ${CMAKE_CONFIGURATION_TYPES} ${CMAKE_BUILD_TYPE} "")
    _numcert_variable_options("${configuration}")
  endforeach()
  list(TRANSFORM link_flags PREPEND "SHELL:")
  target_link_options(${program} PRIVATE ${link_flags})
  set(options "$<TARGET_PROPERTY:${program},LINK_OPTIONS>")
  set(options "$<FILTER:${options},EXCLUDE,^(SHELL:)?${only_for_programs}$>")
  set(ldflags "${ldflags}$<$<BOOL:${options}>: '$<JOIN:${options},' '>'>" PARENT_SCOPE)
endfunction()

# Makes `arg_BIND` a list with one binding in each item. A semicolon between braces belongs to the
# binding's code, and any other separates two bindings.
function(_numcert_separate_bindings)
  string(REPLACE "\\;" ";" pieces "${arg_BIND}")
  set(bindings "")
  set(binding "")
  foreach(piece IN LISTS pieces)
    string(APPEND binding "${piece}")
    string(REGEX REPLACE "[^{]" "" opened "${binding}")
    string(REGEX REPLACE "[^}]" "" closed "${binding}")
    string(REPLACE "}" "{" closed "${closed}")
    if(opened STREQUAL closed)
      list(APPEND bindings ${binding})
      set(binding "")
    else()
      string(APPEND binding "$<SEMICOLON>")
    endif()
  endforeach()
  if(NOT binding STREQUAL "")
    string(REPLACE "$<SEMICOLON>" ";" binding "${binding}")
    message(FATAL_ERROR "numcert_add_tests: the braces of this BIND do not match: ${binding}")
  endif()
  set(arg_BIND "${bindings}" PARENT_SCOPE)
endfunction()

# Empties each of the project's settings that a contract file has its own for. --flags would replace
# the file's, so it repeats them, and `folder` is where their paths start.
function(_numcert_defer_to file)
  file(STRINGS "${file}" own REGEX "^[ \t]*[Ff][Ll][Aa][Gg][Ss][ \t]*[=:]" ENCODING UTF-8)
  if(own AND flags)
    string(REGEX REPLACE "^[^=:]*[=:]" "" own "${own}")
    get_filename_component(folder "${file}" DIRECTORY)
    set(flags "${own} ${flags}" PARENT_SCOPE)
    set(folder "${folder}" PARENT_SCOPE)
  endif()
  file(STRINGS "${file}" lines REGEX "^[ \t]*[A-Za-z]+[ \t]*[=:]")
  string(TOLOWER ";${lines}" lines)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
  set(cc_keys "cc|cxx|via")
  set(cxx_keys "cc|cxx|via")
  set(exec_keys "exec|via")
  set(ldflags_keys "ldflags|via")
  foreach(option cc cxx exec ldflags)
    if(lines MATCHES ";[ \t]*(${${option}_keys})[ \t]*[=:]" AND NOT (option MATCHES "ld" AND arg_LIBRARIES))
      set(${option} "" PARENT_SCOPE)
    endif()
  endforeach()
endfunction()

# Sets `arguments` to all that follows `numcert check`, but for the selection and the baseline, and
# `folder` to where it must run.
function(_numcert_arguments name target)
  set(is_built FALSE)
  if(TARGET ${target})
    set(is_built TRUE)
    set(target "$<TARGET_FILE:${target}>")
  elseif(target MATCHES "[./]")
    get_filename_component(target "${target}" ABSOLUTE)
  endif()
  _numcert_join(flags ${arg_FLAGS})
  set(ldflags "")
  set(link_flags "")
  foreach(library IN LISTS arg_LIBRARIES)
    _numcert_use(${library})
  endforeach()
  if(NOT is_built AND (arg_LIBRARIES OR target MATCHES "/") AND NOT target MATCHES "\\.rs$"
     AND (CMAKE_C_COMPILER_LOADED OR CMAKE_CXX_COMPILER_LOADED))
    _numcert_link_options("${name}")
  endif()
  _numcert_join(cc ${CMAKE_C_COMPILER})
  _numcert_join(cxx ${CMAKE_CXX_COMPILER})
  _numcert_join(exec ${CMAKE_CROSSCOMPILING_EMULATOR})
  set(level "${arg_LEVEL}")
  set(folder "${CMAKE_CURRENT_BINARY_DIR}")
  set(contracts "${arg_CONTRACTS}")
  if(contracts MATCHES "/|\\.[Ii][Nn][Ii]$")
    get_filename_component(contracts "${contracts}" ABSOLUTE)
    _numcert_defer_to("${contracts}")
  elseif(target MATCHES "\\.[Ii][Nn][Ii]$")
    _numcert_defer_to("${target}")
  endif()
  set(arguments "${target}" ${arg_OPTIONS})
  if(arg_PROVE)
    list(APPEND arguments --prove)
  endif()
  foreach(option cc cxx flags ldflags exec level contracts)
    if(NOT "${${option}}" STREQUAL "" AND NOT "--${option}" IN_LIST arg_OPTIONS)
      list(APPEND arguments --${option} "${${option}}")
    endif()
  endforeach()
  foreach(binding IN LISTS arg_BIND)
    list(APPEND arguments --bind "${binding}")
  endforeach()
  foreach(tolerance IN LISTS arg_TOLERANCE)
    list(APPEND arguments --tolerance "${tolerance}")
  endforeach()
  foreach(condition IN LISTS arg_WHERE)
    list(APPEND arguments --where "${condition}")
  endforeach()
  set(arguments "${arguments}" PARENT_SCOPE)
  set(folder "${folder}" PARENT_SCOPE)
endfunction()

# Sets `suites` to the bound ones, and those of the baseline, so that a lost binding fails a test.
function(_numcert_bound_suites)
  list(TRANSFORM arg_BIND REPLACE " *=.*" "" OUTPUT_VARIABLE suites)
  if(arg_BASELINE AND EXISTS "${arg_BASELINE}")
    file(STRINGS "${arg_BASELINE}" offered REGEX "^offered ")
    list(TRANSFORM offered REPLACE "^offered +([^ #]+).*" "\\1")
    list(APPEND suites ${offered})
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${arg_BASELINE}")
  endif()
  list(REMOVE_DUPLICATES suites)
  set(suites "${suites}" PARENT_SCOPE)
endfunction()

function(numcert_add_tests name target)
  cmake_parse_arguments(PARSE_ARGV 2 arg "PROVE" "LEVEL;BASELINE;CONTRACTS" "BIND;ONLY;TOLERANCE;WHERE;LIBRARIES;FLAGS;OPTIONS")
  if(arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR "numcert_add_tests: unknown arguments: ${arg_UNPARSED_ARGUMENTS}")
  endif()
  _numcert_separate_bindings()
  _numcert_arguments("${name}" "${target}")
  set(check numcert::numcert check ${arguments})
  if(arg_BASELINE)
    get_filename_component(arg_BASELINE "${arg_BASELINE}" ABSOLUTE)
    list(TRANSFORM arg_ONLY PREPEND "--only=" OUTPUT_VARIABLE selection)
    add_custom_target(${name}-baseline
                      COMMAND ${check} ${selection} --write-baseline "${arg_BASELINE}"
                      WORKING_DIRECTORY "${folder}" USES_TERMINAL VERBATIM)
    if(arg_LIBRARIES)
      add_dependencies(${name}-baseline ${arg_LIBRARIES})
    endif()
    list(APPEND check --baseline "${arg_BASELINE}")
  endif()

  set(suites "${arg_ONLY}")
  if(arg_BIND AND NOT arg_ONLY)
    _numcert_bound_suites()
  endif()
  set(tests "")
  foreach(suite IN LISTS suites)
    add_test(NAME "${name}.${suite}" COMMAND ${check} --only "${suite}")
    list(APPEND tests "${name}.${suite}")
  endforeach()
  if(NOT tests)
    add_test(NAME "${name}" COMMAND ${check})
    set(tests "${name}")
  endif()
  set_tests_properties(${tests} PROPERTIES LABELS numcert WORKING_DIRECTORY "${folder}")
endfunction()

cmake_policy(POP)
