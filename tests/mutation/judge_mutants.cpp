// Judges the mutants in one Verilog file as `fsmith verify` would judge each, with one build.
//
//   judge_mutants MUTANTS.v COUNT SOURCE [FLAG[=VALUE]]...
//
// The file reads a mutant's number from the file that the macro CHOICE_FILE names; 0 is the sound
// design. Each of 1 to COUNT gets a line of output: its failure, or nothing if it passes.
#include <fmt/core.h>

#include <cstdio>
#include <stdexcept>

#include "formats/load.h"
#include "sim/check/checker.h"
#include "sim/stimulus/lexer/token_stimulus.h"
#include "sim/stimulus/test_plan.h"
#include "sim/verify.h"
#include "support/files/files.h"

namespace fsmith {
namespace {

using namespace sim;

struct Request {
  formats::SourceRequest source;
  VerifyOptions options;
};

// The flags of `fsmith verify` that the designs use.
Request read_request(std::span<const std::string> words) {
  Request request{.source = {.file = words.front()}};
  circuit::CircuitOptions& circuit = request.options.circuit;
  for (const std::string& word : words.subspan(1)) {
    const std::string flag = word.substr(0, word.find('='));
    const std::string value = word.substr(word.find('=') + 1);
    if (flag == "--mode") {
      request.source.mode = value_named(kModeNames, value);
    } else if (flag == "--drop") {
      request.source.drops.push_back(value);
    } else if (flag == "--encoding") {
      circuit.encoding = value_named(circuit::kEncodings, value);
    } else if (flag == "--report") {
      circuit.report = value_named(circuit::kReportNames, value);
    } else if (flag == "--bytes") {
      circuit.lanes = std::stoul(value);
    } else if (flag == "--backup") {
      circuit.backup = std::stoul(value);
    } else if (flag == "--max-states") {
      circuit.limits.max_states = std::stoul(value);
    } else if (flag == "--seed") {
      request.options.seed = std::stoull(value);
    } else if (word == "--interface=plain") {
      circuit.interface = circuit::Interface::Plain;
    } else if (word == "--reset=async") {
      circuit.reset.is_async = true;
    } else if (word == "--reset-active=low") {
      circuit.reset.is_active_low = true;
    } else if (word == "--register-ready") {
      circuit.register_ready = true;
    } else {
      throw std::invalid_argument("unknown flag " + word);
    }
  }
  return request;
}

std::vector<std::string> default_frames(const formats::Source& source, const BeatFormat& format,
                                        const VerifyOptions& options) {
  const StimulusOptions wanted{visibility_of(options.circuit.report, source.mode), options.seed};
  if (source.lexer && format.tokens) {
    const ScanMap map = map_lexer(*source.lexer, *format.tokens, options.effort);
    return make_token_stimulus(map, *format.tokens, wanted).frames;
  }
  const std::optional<Dfa> dfa = affordable_dfa(source.nfa, options.circuit.limits, options.effort);
  Stimulus stimulus = plan_stimulus(source.nfa, dfa, format.lanes, wanted);
  drop_foreign_bytes(stimulus.frames, format.wiring);
  return std::move(stimulus.frames);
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
  const FrameList frames = default_frames(source, format, request.options);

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
