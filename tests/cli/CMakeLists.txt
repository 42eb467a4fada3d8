fsmith_test(cli LINKS fsmith_installation nlohmann_json::nlohmann_json)
if(NOT FSMITH_INSTALL)
  # It reads the man page and the completions where they are installed.
  set_source_files_properties(help/usage_test.cpp PROPERTIES HEADER_FILE_ONLY ON)
endif()
