fsmith_library(sim
  SOURCES
    beat_probes.cpp beats.cpp build_cache.cpp checker.cpp coverage.cpp distinguisher.cpp frame_list.cpp icarus.cpp
    keep.cpp lane_probes.cpp model_build.cpp nfa_probes.cpp nfa_routes.cpp nfa_stimulus.cpp
    ports.cpp probes.cpp recording.cpp repeat_command.cpp routes.cpp rtl.cpp scan_map.cpp
    scoreboard.cpp script.cpp shrink.cpp simulator.cpp splitting_tree.cpp stimulus.cpp
    subset_probes.cpp test_plan.cpp token_beats.cpp token_lengths.cpp token_stimulus.cpp trials.cpp
    verdict_text.cpp verify.cpp verilator.cpp verilog_bench.cpp wiring.cpp
  USES driver synth)
fsmith_embed(fsmith_sim testbench_source
  testbench/testbench.cpp testbench/verilated_device.inc
  testbench/axis_ports.inc testbench/plain_ports.inc
  testbench/device.h testbench/protocol.h testbench/random.h)

# `verify` compiles the testbench beside each design. This target shows it to the linter.
add_library(fsmith_testbench OBJECT EXCLUDE_FROM_ALL testbench/testbench.cpp)
target_link_libraries(fsmith_testbench PRIVATE fsmith_flags)
