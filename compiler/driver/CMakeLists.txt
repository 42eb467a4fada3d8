fsmith_library(driver
  SOURCES
    compare.cpp compile.cpp convert.cpp lexer_context.cpp option_checks.cpp option_table.cpp
    recorded_options.cpp run.cpp stage.cpp
    stats.cpp streaming.cpp tokenize.cpp whole_dfa.cpp
  USES formats verilog)
