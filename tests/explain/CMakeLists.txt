fsmith_test(explain SOURCES explain_test.cpp ../cli/program.cpp LINKS nlohmann_json::nlohmann_json)
add_dependencies(explain_test fsmith)
set_source_files_properties(../cli/program.cpp PROPERTIES
  COMPILE_DEFINITIONS "FSMITH_PROGRAM=\"$<TARGET_FILE:fsmith>\""
  SKIP_PRECOMPILE_HEADERS ON)
