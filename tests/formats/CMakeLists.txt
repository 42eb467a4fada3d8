fsmith_test(formats SOURCES loading.cpp
  LINKS fsmith_sim fsmith_flex_oracle fsmith_matching_frames fsmith_pcre2_oracle
    nlohmann_json::nlohmann_json pugixml::pugixml)
