# fsmith_embed(<target> <function> <file>...)
#
# Compiles text files into <target>, so that the program needs nothing from the checkout. The
# target declares `std::string_view fsmith::<layer>::<function>(std::string_view file_name)`, which gives
# a file's text by its name without folders.
function(fsmith_embed target function)
  string(REPLACE fsmith_ "" layer ${target})
  set(cases "")
  foreach(file IN LISTS ARGN)
    cmake_path(ABSOLUTE_PATH file)
    cmake_path(GET file FILENAME name)
    file(READ "${file}" text)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
    string(APPEND cases
      "  if (file_name == \"${name}\") {\n    return R\"embedded(${text})embedded\";\n  }\n")
  endforeach()
  set(source "${CMAKE_CURRENT_BINARY_DIR}/${function}.cpp")
  configure_file("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/embedded.cpp.in" "${source}" @ONLY)
  target_sources(${target} PRIVATE "${source}")
  set_source_files_properties("${source}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endfunction()
