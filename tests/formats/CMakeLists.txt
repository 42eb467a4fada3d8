fsmith_test(formats
  SOURCES loading.cpp nfa_file_test.cpp pattern_list_test.cpp
  LINKS fsmith_formats nlohmann_json::nlohmann_json)
