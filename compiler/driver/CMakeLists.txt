fsmith_library(driver USES frames verilog)
