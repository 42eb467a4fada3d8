fsmith_test(cli
  SOURCES commands_test.cpp convert_test.cpp lexer_commands_test.cpp
    misread_test.cpp mistaken_sources_test.cpp mistakes_test.cpp outputs_test.cpp verify_test.cpp
  LINKS fsmith_program nlohmann_json::nlohmann_json)
