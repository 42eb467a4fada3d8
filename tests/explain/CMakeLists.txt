fsmith_test(explain SOURCES explain_test.cpp
  LINKS fsmith_explain fsmith_program nlohmann_json::nlohmann_json)
