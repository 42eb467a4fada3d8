#include "campaign/round.h"

#include <fmt/format.h>

#include <array>
#include <utility>

#include "driver/compile.h"
#include "sim/check/keep.h"
#include "sim/stimulus/test_plan.h"
#include "sim/verify.h"
#include "support/escape.h"
#include "support/files/files.h"
#include "support/process/process.h"

namespace fsmith::test {
namespace {

using namespace sim;

constexpr std::size_t kMostVerilogBytes = 400'000;
constexpr std::size_t kMostNetlistVerilogBytes = 60'000;
// The oracles' time grows with the square of a frame's length.
constexpr std::size_t kMostFrameBytes = 160;
constexpr std::size_t kMostOwnFrames = 2'000;
constexpr std::size_t kMostIcarusFrames = 150;
constexpr std::uint64_t kThrift = 64;

// A sample of the frames that `verify` would make.
Strings own_frames(const formats::Source& source, const VerifyOptions& options, Random& random) {
  VerifyOptions brief = options;
  brief.simulator.slowdown = kThrift;
  Strings frames = default_frames(source, brief);
  const std::size_t total = frames.size();
  const std::size_t most = options.simulator.slowdown > 1 ? kMostIcarusFrames : kMostOwnFrames;
  std::erase_if(frames, [&](const std::string&) { return random.below(total) >= most; });
  return frames;
}

Strings frames_for(const DrawnSource& drawn, const formats::Source& source,
                   const VerifyOptions& options, Random& random) {
  Strings frames = own_frames(source, options, random);
  frames.insert(frames.begin(), drawn.frames.begin(), drawn.frames.end());
  drop_foreign_bytes(frames, wiring_of(source, options.circuit));
  std::erase_if(frames, [&](const std::string& frame) {
    return frame.size() > kMostFrameBytes || (drawn.needs_valid_utf8 && valid_utf8(frame) != frame);
  });
  return frames;
}

std::string lint_complaints(const driver::Design& design) {
  const ScratchFolder folder;
  write_file(folder.path() / "m.v", design.verilog);
  const std::array<Invocation, 3> checks{{
      {{"verilator", "verilator"}, {"--lint-only", "-Wall", "m.v"}, folder.path()},
      {{"iverilog", "iverilog"}, {"-g2005", "-Wall", "-tnull", "m.v"}, folder.path()},
      {{"yosys", "yosys"},
       {"-q", "-p", "read_verilog m.v; proc -noopt; check; select -assert-none t:$dlatch"},
       folder.path()},
  }};
  std::string complaints;
  for (const Invocation& check : checks) {
    complaints += run_tool(check);
  }
  return complaints;
}

// `auto` and `subset` never need the whole DFA, unless they are a lexer's.
bool may_pass_a_limit(const formats::Source& source, circuit::Encoding encoding) {
  return source.lexer ||
         (encoding != circuit::Encoding::Auto && encoding != circuit::Encoding::Subset);
}

std::pair<Ruling, std::string> judge(Round& round, Random& random) {
  const DrawnSource& drawn = round.source;
  Diagnostics diagnostics;
  const formats::Source source =
      formats::load({drawn.file, drawn.text}, drawn.request, diagnostics);
  VerifyOptions options = draw_options(random, source);
  round.flags = flags_for(drawn.request, options);
  const bool clashes = is_to_be_refused(source, options.circuit);
  driver::Design design;
  try {
    design = driver::compile(source, options.circuit, "", diagnostics);
  } catch (const Error& error) {
    const Diagnostic& reason = error.diagnostics().front();
    const bool is_due = clashes ? error.status() == ExitStatus::BadInput
                                : error.status() == ExitStatus::LimitPassed &&
                                      may_pass_a_limit(source, options.circuit.encoding);
    return {is_due && !reason.hint.empty() ? Ruling::Refused : Ruling::Failed, reason.message};
  }
  if (clashes) {
    return {Ruling::Failed, "these options should have been refused"};
  }
  if (design.verilog.size() > (options.netlist ? kMostNetlistVerilogBytes : kMostVerilogBytes)) {
    return {Ruling::TooLarge, counted(design.verilog.size(), "byte")};
  }
  if (const std::string complaints = lint_complaints(design); !complaints.empty()) {
    return {Ruling::Failed, complaints};
  }
  round.frames = frames_for(drawn, source, options, random);
  if (const auto frame = drawn.disagreement(source, options.circuit, round.frames)) {
    return {Ruling::Failed, "the software and the oracle differ on " + quoted_bytes(*frame)};
  }
  options.frames = round.frames;
  const Verdict verdict = verify(source, std::move(options), diagnostics);
  return {verdict.passed() ? Ruling::Passed : Ruling::Failed, describe(verdict, source, {})};
}

}  // namespace

Round play_round(std::uint64_t seed) {
  constexpr std::array kKinds{draw_pattern_list, draw_automaton, draw_pattern_list, draw_lexer,
                              draw_pattern_list};
  Random random(seed);
  Round round{kKinds[seed % kKinds.size()](random)};
  try {
    std::tie(round.ruling, round.remark) = judge(round, random);
  } catch (const std::exception& error) {
    round.remark = error.what();
  }
  return round;
}

std::string keep_round(const Round& round, const std::filesystem::path& folder) {
  std::filesystem::create_directories(folder);
  write_file(folder / round.source.file, round.source.text);
  write_file(folder / "frames.hex", hex_lines(round.frames));
  return fmt::format("fsmith verify {} {} --hex {}",
                     shell_word((folder / round.source.file).string()), fmt::join(round.flags, " "),
                     shell_word((folder / "frames.hex").string()));
}

}  // namespace fsmith::test
