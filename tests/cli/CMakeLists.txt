fsmith_test(cli SOURCES commands_test.cpp convert_test.cpp lexer_commands_test.cpp program.cpp
  LINKS nlohmann_json::nlohmann_json)
add_dependencies(cli_test fsmith)
set_source_files_properties(program.cpp PROPERTIES
  COMPILE_DEFINITIONS "FSMITH_PROGRAM=\"$<TARGET_FILE:fsmith>\""
  SKIP_PRECOMPILE_HEADERS ON)
