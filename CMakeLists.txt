cmake_minimum_required(VERSION 3.25)

# Inside a cross-compiled project, fsmith must still run on the machine that builds.
if(CMAKE_CROSSCOMPILING AND NOT CMAKE_SOURCE_DIR STREQUAL CMAKE_CURRENT_SOURCE_DIR)
  include(cmake/HostBuild.cmake)
  include(cmake/FsmithFunctions.cmake)
  return()
endif()

project(fsmith VERSION 0.1.0 LANGUAGES CXX)

option(FSMITH_BUILD_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(FSMITH_INSTALL "Add the rules that install fsmith" ${PROJECT_IS_TOP_LEVEL})
option(FSMITH_WERROR "Treat compiler warnings as errors" OFF)
option(FSMITH_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(FSMITH_UNITY_BUILD "Compile each folder as one unit, which is several times faster" ON)

if(NOT PROJECT_IS_TOP_LEVEL)
  include(cmake/Subproject.cmake)
elseif(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ${PROJECT_IS_TOP_LEVEL})
set(CMAKE_UNITY_BUILD ${FSMITH_UNITY_BUILD})
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

include(cmake/Targets.cmake)
include(cmake/Embed.cmake)
include(cmake/FsmithFunctions.cmake)

find_package(fmt REQUIRED)
# Newer releases moved fmt::join and fmt::format to other headers. A build with an older one cannot
# tell which files would miss them, so every file gets them.
if(fmt_VERSION VERSION_GREATER_EQUAL 11)
  target_compile_options(fsmith_flags INTERFACE
    "SHELL:-include fmt/format.h" "SHELL:-include fmt/ranges.h")
endif()
find_package(nlohmann_json REQUIRED)
find_package(pugixml REQUIRED)
# Each shared library adds to the time that the program takes to start.
set(fsmith_pugixml $<IF:$<TARGET_EXISTS:pugixml::static>,pugixml::static,pugixml::pugixml>)

foreach(layer support automata regex formats frames circuit verilog driver explain synth)
  add_subdirectory(compiler/${layer})
endforeach()
add_subdirectory(sim)
add_subdirectory(cli)

if(FSMITH_INSTALL)
  include(cmake/Install.cmake)
  if(PROJECT_IS_TOP_LEVEL)
    include(cmake/Package.cmake)
  endif()
endif()

if(FSMITH_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
