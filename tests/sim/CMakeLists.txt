fsmith_test(sim SOURCES selector.cpp regress/regression.cpp
  LINKS fsmith_sim fsmith_matching_frames fsmith_pcre2_oracle fsmith_program
    nlohmann_json::nlohmann_json pugixml::pugixml)
