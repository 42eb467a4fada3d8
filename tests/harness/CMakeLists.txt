# What the tests of several folders share.
add_library(fsmith_harness STATIC paths.cpp)
target_include_directories(fsmith_harness PUBLIC "${PROJECT_SOURCE_DIR}/tests")
target_link_libraries(fsmith_harness
  PUBLIC fsmith_automata fsmith_flags GTest::gmock GTest::gtest_main rapidcheck)
set_source_files_properties(paths.cpp PROPERTIES
  COMPILE_DEFINITIONS "FSMITH_ROOT=\"${PROJECT_SOURCE_DIR}\""
  SKIP_PRECOMPILE_HEADERS ON)
target_precompile_headers(fsmith_harness PRIVATE
  <gmock/gmock.h> <gtest/gtest.h> <rapidcheck/gtest.h> <fmt/core.h> <filesystem>)
target_sources(fsmith_harness PRIVATE errors.cpp)
target_sources(fsmith_harness PRIVATE environment.cpp)
