// Compiles the C++ that Verilator wrote for a design, with its runtime and the testbench.
#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "sim/simulators/simulator.h"
#include "support/process/process.h"

namespace fsmith::sim {

inline constexpr Tool kVerilator{"verilator", "verilator"};
inline constexpr Tool kCxxCompiler{"g++", "g++"};

// The C++ testbench, by file name.
std::map<std::string, std::string> testbench_sources(const BeatFormat& format);
// Writes it into a folder that exists.
void write_testbench_sources(const BeatFormat& format, const std::filesystem::path& folder);

// `folder` holds those sources, and the design's in model/. Leaves the program `testbench` there.
// What is the same for every design comes from the build cache, if there is one.
void build_model(const std::filesystem::path& folder, const BuildOptions& options);

}  // namespace fsmith::sim
