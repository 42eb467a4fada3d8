// The whole verification in one function: a source and options in, a verdict out.
#pragma once

#include <chrono>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <vector>

#include "circuit/options/options.h"
#include "formats/common/source.h"
#include "sim/check/repeat_command.h"
#include "sim/check/scoreboard.h"
#include "sim/check/shrink.h"
#include "sim/model/coverage.h"
#include "sim/simulators/simulator.h"
#include "support/diagnostic.h"
#include "support/files/outputs.h"
#include "support/option.h"
#include "synth/flow/target.h"

namespace fsmith::sim {

struct VerifyOptions {
  circuit::CircuitOptions circuit;
  std::optional<std::string> name;           // The module's.
  std::optional<std::filesystem::path> rtl;  // By default a fresh design is checked.
  std::optional<FrameList> frames;           // By default `verify` makes its own.
  std::uint64_t seed = 1;
  std::uint64_t effort = 1;
  std::optional<std::filesystem::path> keep;  // A folder for the sources and a waveform.
  SimulatorKind simulator;
  bool netlist = false;  // Simulates the netlist for `target`.
  const synth::Target* target = &synth::all_targets().front();
  std::chrono::seconds tool_time_limit = kToolTimeLimit;
  Outputs outputs;
  std::set<std::string> given;  // The circuit options that the header of `rtl` may not set.
};

struct Verdict {
  // These count each frame once, however often it was sent, and stop at a failure.
  std::size_t frames = 0;
  std::uint64_t bytes = 0;
  Coverage coverage;
  std::vector<std::string> shortfalls;    // As in Stimulus.
  std::optional<double> bytes_per_clock;  // Of a lexer that passed, as in Checker.

  std::optional<Failure> failure;
  std::string failing_bytes;  // An excerpt of its frame, quoted.
  std::optional<Counterexample> counterexample;

  [[nodiscard]] bool passed() const { return !failure; }
};

// The frames that `verify` makes when it is given none.
std::vector<std::string> default_frames(const formats::Source& source,
                                        const VerifyOptions& options);

Verdict verify(const formats::Source& source, VerifyOptions options, Diagnostics& diagnostics);

// The table of the options that `verify` adds to the compiler's. A row gives a flag and a manifest
// key, so the rule of order in driver/options/option_table.h holds here too.
// What is simulated, and by what.
Options simulation_options(VerifyOptions& options);

// How the frames and stalls are made.
Options stimulus_options(VerifyOptions& options);

Option tool_timeout_option(std::chrono::seconds& limit);

// A verdict in words.
std::string describe(const Verdict& verdict, const formats::Source& source,
                     const TypedCommand& typed);

}  // namespace fsmith::sim
