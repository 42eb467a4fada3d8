find_package(pugixml REQUIRED)

fsmith_test(regress
  SOURCES children_test.cpp manifest_test.cpp regress_test.cpp regression.cpp reports_test.cpp
  LINKS fsmith_program fsmith_sim nlohmann_json::nlohmann_json pugixml::pugixml)
set_source_files_properties(regression.cpp PROPERTIES
  COMPILE_DEFINITIONS "FSMITH_PROGRAM=\"$<TARGET_FILE:fsmith>\""
  SKIP_PRECOMPILE_HEADERS ON)
