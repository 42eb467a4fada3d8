option(FSMITH_FUZZ "Link the fuzzer, which needs clang; scripts/fuzz sets this" OFF)

add_library(fsmith_fuzz_targets STATIC frames_target.cpp regex_target.cpp targets.cpp)
target_link_libraries(fsmith_fuzz_targets
  PUBLIC fsmith_frames fsmith_matching_frames fsmith_pcre2_oracle fsmith_flags)

fsmith_test(fuzz LINKS fsmith_fuzz_targets)

# Every build compiles the way in, so that it is linted and cannot go stale.
add_library(fsmith_fuzzer OBJECT fuzzer.cpp)
target_link_libraries(fsmith_fuzzer PUBLIC fsmith_fuzz_targets)
if(FSMITH_FUZZ)
  add_executable(fuzzer)
  target_link_libraries(fuzzer PRIVATE fsmith_fuzzer)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
endif()
