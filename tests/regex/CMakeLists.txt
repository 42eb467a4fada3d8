find_package(ICU REQUIRED COMPONENTS uc)

fsmith_test(regex SOURCES comparison.cpp
  LINKS fsmith_formats fsmith_pcre2_oracle ICU::uc nlohmann_json::nlohmann_json)

# The exhaustive tests spend their time here.
set_source_files_properties(comparison.cpp PROPERTIES COMPILE_OPTIONS -O2 SKIP_PRECOMPILE_HEADERS ON)
