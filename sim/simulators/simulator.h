// A design and a testbench, built by one of the simulators and ready to play scripts.
#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "sim/model/beats.h"
#include "sim/simulators/recording.h"
#include "sim/simulators/rtl.h"
#include "sim/simulators/script.h"
#include "support/limits.h"
#include "support/names.h"
#include "support/process/process.h"

namespace fsmith::sim {

struct BuildOptions {
  bool optimizes = false;  // Pays off only for long simulations.
  bool traces = false;     // Needed for waveforms.
  std::chrono::seconds time_limit = kToolTimeLimit;
};

class Simulator {
 public:
  Simulator() = default;
  virtual ~Simulator() = default;
  Simulator(const Simulator&) = delete;
  Simulator& operator=(const Simulator&) = delete;

  [[nodiscard]] virtual Recording run(const Script& script) const = 0;

  // The last few thousand clocks of the run, as VCD text. None after a breakdown.
  [[nodiscard]] std::optional<std::string> waveform(const Script& script) const;

 private:
  [[nodiscard]] virtual std::string trace(const Script& script,
                                          std::uint64_t first_clock) const = 0;
};

std::unique_ptr<Simulator> build_with_verilator(const Rtl& rtl, const BeatFormat& format,
                                                const BuildOptions& options = {});
std::unique_ptr<Simulator> build_with_icarus(const Rtl& rtl, const BeatFormat& format,
                                             const BuildOptions& options = {});

std::optional<std::string> preprocess_with_verilator(const Rtl& rtl, std::chrono::seconds limit);
std::optional<std::string> preprocess_with_icarus(const Rtl& rtl, std::chrono::seconds limit);

struct SimulatorKind {
  decltype(&build_with_verilator) build = build_with_verilator;
  std::uint64_t slowdown = 1;  // As in StimulusOptions.
  decltype(&preprocess_with_verilator) preprocess = preprocess_with_verilator;

  bool operator==(const SimulatorKind&) const = default;
};

inline constexpr NameTable<SimulatorKind, 2> kSimulators{{
    {"verilator", {build_with_verilator, 1}},
    {"icarus", {build_with_icarus, 128, preprocess_with_icarus}},
}};

// The rule of a plain machine that a testbench says was broken, if its output says so.
std::optional<std::string> broken_plain_rule(const std::string& output);

// A tool that says that it has succeeded, but left no `product` in its folder, has failed.
void require_product(const Invocation& invocation, const std::string& product);

}  // namespace fsmith::sim
