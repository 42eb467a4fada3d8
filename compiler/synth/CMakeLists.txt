fsmith_library(synth USES support LINKS nlohmann_json::nlohmann_json)

file(GLOB project_files CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/hdl_templates/project/*")
fsmith_embed(fsmith_synth synth_template
  "${PROJECT_SOURCE_DIR}/hdl_templates/timing_harness.v" ${project_files})
