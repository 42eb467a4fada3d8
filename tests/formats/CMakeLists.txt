find_package(pugixml REQUIRED)

fsmith_test(formats
  SOURCES
    course_tables_test.cpp drawn_readers_test.cpp drawn_writers_test.cpp flex_test.cpp
    frames_test.cpp labels_test.cpp list_options_test.cpp loading.cpp nfa_file_test.cpp
    pattern_list_test.cpp rule_sets_test.cpp simulated_lists_test.cpp tables_test.cpp
    useless_patterns_test.cpp
  LINKS pugixml::pugixml fsmith_sim fsmith_matching_frames fsmith_pcre2_oracle fsmith_flex_oracle nlohmann_json::nlohmann_json)
