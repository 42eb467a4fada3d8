find_path(MUSTACHE_INCLUDE_DIR kainjow/mustache.hpp REQUIRED)

fsmith_library(verilog
  SOURCES expression.cpp header.cpp names.cpp rom.cpp section.cpp template.cpp write.cpp
    write_plain.cpp
  USES circuit)
target_include_directories(fsmith_verilog SYSTEM PRIVATE "${MUSTACHE_INCLUDE_DIR}")

file(GLOB templates CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/hdl_templates/*.v")
fsmith_embed(fsmith_verilog hdl_template ${templates})
