find_package(CLI11 REQUIRED)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_executable(fsmith ${sources})
add_executable(fsmith::fsmith ALIAS fsmith)
target_link_libraries(fsmith PRIVATE
  fsmith_explain fsmith_sim fsmith_flags CLI11::CLI11 nlohmann_json::nlohmann_json)
target_compile_definitions(fsmith PRIVATE FSMITH_VERSION="${PROJECT_VERSION}")
# Nothing here is hot, and CLI11 and the JSON library take long to optimize.
target_compile_options(fsmith PRIVATE ${fsmith_light_optimization})
set_target_properties(fsmith PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

# The program writes its own man page and completions, so they always list its real flags.
if(FSMITH_INSTALL AND (NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR))
  set(usage "${PROJECT_BINARY_DIR}/usage")
  add_custom_command(TARGET fsmith POST_BUILD
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${usage}"
    COMMAND fsmith manual -o "${usage}/fsmith.1"
    COMMAND fsmith completion bash -o "${usage}/fsmith"
    COMMAND fsmith completion zsh -o "${usage}/_fsmith"
    COMMAND fsmith completion fish -o "${usage}/fsmith.fish"
    VERBATIM)
endif()
