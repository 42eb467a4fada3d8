# Some distributions install the header in a folder of its own, and some do not.
find_path(FSMITH_MUSTACHE_FOLDER mustache.hpp HINTS ${MUSTACHE_INCLUDE_DIR} PATH_SUFFIXES kainjow REQUIRED)

fsmith_library(support)
target_include_directories(fsmith_support SYSTEM PRIVATE "${FSMITH_MUSTACHE_FOLDER}")

file(GLOB_RECURSE templates CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/hdl_templates/*")
fsmith_embed(fsmith_support hdl_template ${templates})
