# What the tests of several folders share.

# fsmith_harness_part(<name> <target>...) makes fsmith_<name> of <name>.cpp. A part does without
# GoogleTest, so the fuzzer and the campaign can use it too.
function(fsmith_harness_part name)
  add_library(fsmith_${name} STATIC ${name}.cpp)
  target_include_directories(fsmith_${name} PUBLIC "${PROJECT_SOURCE_DIR}/tests")
  target_link_libraries(fsmith_${name} PUBLIC ${ARGN} PRIVATE fsmith_flags)
endfunction()

find_package(PkgConfig REQUIRED)
pkg_check_modules(pcre2 REQUIRED IMPORTED_TARGET libpcre2-8)
fsmith_harness_part(pcre2_oracle fsmith_automata PkgConfig::pcre2)
target_compile_options(fsmith_pcre2_oracle PRIVATE -O2)

fsmith_harness_part(flex_oracle fsmith_support)
fsmith_harness_part(matching_frames fsmith_automata)
fsmith_harness_part(nfa_simulation fsmith_automata)

fsmith_harness_part(program fsmith_support)
target_compile_definitions(fsmith_program PRIVATE "FSMITH_PROGRAM=\"$<TARGET_FILE:fsmith>\"")
add_dependencies(fsmith_program fsmith)

fsmith_harness_part(installation fsmith_program)
target_compile_definitions(fsmith_installation PRIVATE
  "FSMITH_BUILD_FOLDER=\"${PROJECT_BINARY_DIR}\"")

add_library(fsmith_harness STATIC environment.cpp errors.cpp needs.cpp paths.cpp random_nfa.cpp)
target_link_libraries(fsmith_harness
  PUBLIC fsmith_nfa_simulation fsmith_flags GTest::gmock GTest::gtest rapidcheck)
set_source_files_properties(paths.cpp PROPERTIES
  COMPILE_DEFINITIONS "FSMITH_ROOT=\"${PROJECT_SOURCE_DIR}\""
  SKIP_PRECOMPILE_HEADERS ON)
target_precompile_headers(fsmith_harness PRIVATE
  <gmock/gmock.h> <gtest/gtest.h> <rapidcheck/gtest.h> <fmt/core.h> <filesystem>)
