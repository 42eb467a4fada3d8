find_package(tomlplusplus REQUIRED)
find_package(Threads REQUIRED)

fsmith_library(sim USES driver synth
  LINKS nlohmann_json::nlohmann_json tomlplusplus::tomlplusplus Threads::Threads ${fsmith_pugixml})
fsmith_embed(fsmith_sim testbench_source
  testbench/testbench.cpp testbench/verilated_device.inc
  testbench/axis_ports.inc testbench/plain_ports.inc
  testbench/device.h testbench/protocol.h testbench/random.h)

# `verify` compiles the testbench beside each design. This target shows it to the linter.
add_library(fsmith_testbench OBJECT EXCLUDE_FROM_ALL testbench/testbench.cpp)
target_link_libraries(fsmith_testbench PRIVATE fsmith_flags)
