fsmith_library(verilog USES circuit)
target_compile_definitions(fsmith_verilog PRIVATE FSMITH_VERSION="${PROJECT_VERSION}")
