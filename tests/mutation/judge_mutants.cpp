// Judges the mutants in one Verilog file as `fsmith verify` would judge each, with one build.
//
//   judge_mutants MUTANTS.v COUNT SOURCE [FLAG[=VALUE]]...
//
// The file reads a mutant's number from the file that the macro CHOICE_FILE names; 0 is the sound
// design. Each of 1 to COUNT gets a line of output: its failure, or nothing if it passes.
#include <fmt/core.h>

#include <cstdio>
#include <stdexcept>

#include "driver/options/option_table.h"
#include "formats/load.h"
#include "sim/check/checker.h"
#include "sim/verify.h"
#include "support/files/files.h"

namespace fsmith {
namespace {

using namespace sim;

struct Request {
  formats::SourceRequest source;
  VerifyOptions options;
};

Request read_request(std::span<const std::string> words) {
  Request request{.source = {.file = words.front()}};
  circuit::CircuitOptions& circuit = request.options.circuit;
  Words flags(words.begin() + 1, words.end());
  for (const Options& table :
       {driver::reading_options(request.source), driver::circuit_options(circuit),
        driver::limit_options(circuit.limits), driver::circuit_limit_options(circuit),
        stimulus_options(request.options)}) {
    flags = set_options(table, flags);
  }
  if (!flags.empty()) {
    throw std::invalid_argument("unknown flag " + flags.front());
  }
  return request;
}

// `verify` takes a plain function to build its simulator, so the one build is handed over here.
const Simulator* built = nullptr;

class BorrowedSimulator : public Simulator {
 public:
  [[nodiscard]] Recording run(const Script& script) const override { return built->run(script); }

  static std::unique_ptr<Simulator> build(const Rtl& /*rtl*/, const BeatFormat& /*format*/,
                                          const BuildOptions& /*options*/) {
    return std::make_unique<BorrowedSimulator>();
  }

 private:
  [[nodiscard]] std::string trace(const Script& /*script*/,
                                  std::uint64_t /*first_clock*/) const override {
    return {};
  }
};

// `verify` itself judges the sound design. For a mutant it would also shrink the failing input.
void require_sound(const Simulator& simulator, const formats::Source& source, VerifyOptions options,
                   const FrameList& frames) {
  built = &simulator;
  options.simulator.build = BorrowedSimulator::build;
  Diagnostics diagnostics;
  const Verdict verdict = verify(source, options, diagnostics);
  if (verdict.failure) {
    throw std::runtime_error("the sound design fails: " + verdict.failure->message);
  }
  if (verdict.frames != frames.size() || verdict.bytes != frames.byte_count()) {
    throw std::runtime_error("the mutants would not get the frames that verify makes");
  }
}

void judge(std::span<const std::string> words) {
  const Request request = read_request(words.subspan(2));
  Diagnostics diagnostics;
  const formats::Source source = formats::load(request.source, diagnostics);
  const BeatFormat format = beat_format(source, request.options.circuit);
  const FrameList frames = default_frames(source, request.options);

  const ScratchFolder folder;
  const std::filesystem::path choice = folder.path() / "choice";
  const Rtl rtl{
      fmt::format("`define CHOICE_FILE \"{}\"\n{}", choice.string(), read_file(words[0]))};
  const auto simulator = build_with_verilator(rtl, format, {.optimizes = true});
  write_file(choice, "0");
  require_sound(*simulator, source, request.options, frames);

  Checker checker(*simulator, source, format, request.options.seed);
  for (std::size_t mutant = 1; mutant <= std::stoul(words[1]); ++mutant) {
    write_file(choice, std::to_string(mutant));
    const std::optional<Finding> finding = checker.check(frames);
    fmt::print("{}\n", finding ? finding->failure.message : "");
  }
}

}  // namespace
}  // namespace fsmith

int main(int argc, char** argv) {
  const std::vector<std::string> words(argv + 1, argv + argc);
  if (words.size() < 3) {
    std::fputs("usage: judge_mutants MUTANTS.v COUNT SOURCE [FLAG[=VALUE]]...\n", stderr);
    return 2;
  }
  try {
    fsmith::judge(words);
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 1;
  }
  return 0;
}
