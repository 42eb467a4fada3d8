fsmith_library(driver
  SOURCES compile.cpp run.cpp stats.cpp
  USES formats verilog)
