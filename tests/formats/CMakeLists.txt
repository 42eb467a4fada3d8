fsmith_test(formats
  SOURCES
    list_options_test.cpp loading.cpp nfa_file_test.cpp pattern_list_test.cpp rule_sets_test.cpp
    simulated_lists_test.cpp
  LINKS fsmith_sim fsmith_matching_frames fsmith_pcre2_oracle nlohmann_json::nlohmann_json)
