find_package(GTest REQUIRED)
find_package(rapidcheck REQUIRED)
include(GoogleTest)

# The tests' own code is not worth optimizing: it takes longer to compile than to run.
add_compile_options(-O0)

add_subdirectory(harness)

# fsmith_test(<folder> [SOURCES <file>...] [LINKS <target>...])
#
# Makes the program <folder>_test of every *_test.cpp in this folder and below, and of SOURCES.
function(fsmith_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LINKS")
  file(GLOB_RECURSE tests CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *_test.cpp)
  add_executable(${name}_test ${arg_SOURCES} ${tests})
  target_link_libraries(${name}_test PRIVATE fsmith_harness ${arg_LINKS})
  target_precompile_headers(${name}_test REUSE_FROM fsmith_harness)
  # RapidCheck draws from a fixed seed, so that a failure repeats.
  gtest_discover_tests(${name}_test
    DISCOVERY_MODE PRE_TEST
    PROPERTIES
      ENVIRONMENT "RC_PARAMS=seed=1"
      ENVIRONMENT_MODIFICATION "FSMITH_CACHE=set:${PROJECT_BINARY_DIR}/cache"
      TIMEOUT 600)
endfunction()

foreach(folder support automata regex formats frames circuit explain verilog synth sim cli docs
    campaign mutation fuzz bench)
  add_subdirectory(${folder})
endforeach()
if(FSMITH_INSTALL)
  add_subdirectory(install)
endif()
