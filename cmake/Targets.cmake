# The compiler flags of every target, and the function that makes a folder a library.

add_library(fsmith_flags INTERFACE)
target_compile_options(fsmith_flags INTERFACE
  -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wno-missing-field-initializers
  # g++ 12 reports overlapping copies in std::string concatenation that cannot happen.
  $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
  $<$<CXX_COMPILER_ID:Clang,AppleClang>:-Wno-sign-conversion>
  $<$<BOOL:${FSMITH_WERROR}>:-Werror>)
if(FSMITH_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  target_compile_options(fsmith_flags INTERFACE ${sanitizers} -D_GLIBCXX_ASSERTIONS)
  target_link_options(fsmith_flags INTERFACE ${sanitizers})
endif()

# A layer is one unit, so Make would leave cores idle if each waited for the layers that it uses.
set(CMAKE_OPTIMIZE_DEPENDENCIES ON)

if(PROJECT_IS_TOP_LEVEL)
  set(fsmith_light_optimization $<$<CONFIG:Release>:-O1>)
else()
  set(fsmith_light_optimization -O1)
endif()

# fsmith_library(<layer> [HOT] [USES <layer>...] [LINKS <outside target>...])
#
# Makes fsmith_<layer> of the sources in this folder and below. Headers are included by layer, as in
# "automata/nfa/nfa.h". Only HOT code, in which the program spends its time, is fully optimized; the
# rest builds much faster without.
function(fsmith_library name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "HOT" "" "USES;LINKS")
  list(TRANSFORM arg_USES PREPEND fsmith_)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cpp)
  list(FILTER sources EXCLUDE REGEX "^testbench/")
  add_library(fsmith_${name} STATIC ${sources})
  if(NOT arg_HOT)
    target_compile_options(fsmith_${name} PRIVATE ${fsmith_light_optimization})
  endif()
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR PARENT_PATH include_root)
  target_include_directories(fsmith_${name} PUBLIC "${include_root}")
  target_link_libraries(fsmith_${name}
    PUBLIC ${arg_USES} fmt::fmt
    PRIVATE fsmith_flags ${arg_LINKS})
endfunction()
