// The testbench in plain Verilog, and the text files that it reads and writes.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "sim/model/beats.h"
#include "sim/simulators/recording.h"
#include "sim/simulators/script.h"

namespace fsmith::sim {

inline constexpr std::string_view kBenchFile = "design_tb.v";
inline constexpr std::string_view kStimulusFile = "design_stimulus.txt";
inline constexpr std::string_view kExpectedFile = "design_expected.txt";

// The texts of those two files. Trials may follow one another in them.
struct Vectors {
  std::string stimulus;
  std::string expected;
};

std::string bench_module(const std::string& design_module);
std::string verilog_bench(const std::string& design_module, const BeatFormat& format);

void write_stimulus_lines(const Script& script, const PieceSink& write);
std::string expected_lines(std::span<const Expectation> episodes);

// What the testbench writes when it is told to record, not to compare.
Recording read_event_lines(const std::filesystem::path& file);

}  // namespace fsmith::sim
