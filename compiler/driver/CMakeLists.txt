fsmith_library(driver
  SOURCES compare.cpp compile.cpp convert.cpp run.cpp stage.cpp stats.cpp
  USES formats verilog)
