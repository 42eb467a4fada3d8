# A packet filter around a generated matcher, and its testbench in Icarus Verilog.
#
#   cmake -S . -B build     add -DCMAKE_PREFIX_PATH=PREFIX if CMake does not find fsmith
#   cmake --build build
#   ctest --test-dir build
cmake_minimum_required(VERSION 3.25)
project(packet_filter LANGUAGES NONE)

find_package(fsmith 0.1 REQUIRED)

set(BYTES 4 CACHE STRING "Bytes in a beat")

# rules.v is the module, and rules.vh its constants. tuser carries two flags to each frame's result.
fsmith_add_matcher(rules SOURCE rules.regex BYTES ${BYTES} REPORT frame USER_WIDTH 2
  CONSTANTS rules.vh)

set(design
  "${PROJECT_SOURCE_DIR}/packet_filter.v" "${PROJECT_SOURCE_DIR}/stream_fifo.v" "${rules_VERILOG}")
install(FILES ${design} "${rules_CONSTANTS}" DESTINATION rtl)

find_program(IVERILOG iverilog REQUIRED)
find_program(VVP vvp REQUIRED)
enable_testing()

function(add_simulation name drop)
  set(bench "${PROJECT_SOURCE_DIR}/packet_filter_tb.v")
  add_custom_command(OUTPUT ${name}.vvp
    COMMAND "${IVERILOG}" -g2005 -Wall -I . -o ${name}.vvp
            -Ppacket_filter_tb.BYTES=${BYTES} -Ppacket_filter_tb.DROP=${drop} "${bench}" ${design}
    DEPENDS rules "${bench}" ${design} "${rules_CONSTANTS}"
    VERBATIM)
  add_custom_target(${name} ALL DEPENDS ${name}.vvp)
  add_test(NAME ${name} COMMAND "${VVP}" -n ${name}.vvp)
  set_tests_properties(${name} PROPERTIES PASS_REGULAR_EXPRESSION PASS FAIL_REGULAR_EXPRESSION FAIL)
endfunction()

add_simulation(drop 1)
add_simulation(mark 0)
