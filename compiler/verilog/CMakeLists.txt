# Some distributions install the header in a folder of its own, and some do not.
find_path(FSMITH_MUSTACHE_FOLDER mustache.hpp HINTS ${MUSTACHE_INCLUDE_DIR} PATH_SUFFIXES kainjow REQUIRED)

fsmith_library(verilog USES circuit)
target_compile_definitions(fsmith_verilog PRIVATE FSMITH_VERSION="${PROJECT_VERSION}")
target_include_directories(fsmith_verilog SYSTEM PRIVATE "${FSMITH_MUSTACHE_FOLDER}")

file(GLOB templates CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/hdl_templates/*.v")
fsmith_embed(fsmith_verilog hdl_template ${templates})
