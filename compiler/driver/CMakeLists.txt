fsmith_library(driver
  SOURCES compile.cpp run.cpp stage.cpp stats.cpp
  USES formats verilog)
