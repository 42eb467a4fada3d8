#include <fmt/format.h>

#include "sim/verify.h"
#include "support/escape.h"

namespace fsmith::sim {
namespace {

constexpr std::size_t kShownPatterns = 8;

std::string name_patterns(const std::vector<PatternId>& patterns, const formats::Source& source) {
  std::vector<std::string> names;
  for (const PatternId pattern : patterns) {
    if (names.size() == kShownPatterns) {
      names.push_back(fmt::format("and {} more", patterns.size() - kShownPatterns));
      break;
    }
    names.push_back(fmt::format("pattern {} ({})", index_of(pattern),
                                printable(source.patterns[pattern].text)));
  }
  return names.empty() ? "no pattern" : fmt::format("{}", fmt::join(names, ", "));
}

std::string describe_failure(const Failure& failure, const formats::Source& source) {
  std::string text =
      fmt::format("frame {}, offset {}: {}\n", failure.frame, failure.offset, failure.message);
  if (failure.fault == Fault::WrongPatterns) {
    text += fmt::format("  expected: {}\n", name_patterns(failure.expected, source));
    text += fmt::format("  actual:   {}\n", name_patterns(failure.actual, source));
  }
  return text;
}

std::string describe_counterexample(const Counterexample& small, const formats::Source& source) {
  std::vector<std::string> frames;
  frames.reserve(small.frames.size());
  const FrameList list = small.frames;
  for (std::size_t i = 0; i < list.size(); ++i) {
    frames.push_back(excerpt(list[i], list[i].size()));
  }
  return fmt::format("short failing input: {}\n  {}", fmt::join(frames, ", then "),
                     describe_failure(small.finding.failure, source));
}

}  // namespace

std::string describe(const Verdict& verdict, const formats::Source& source,
                     const TypedCommand& typed) {
  if (!verdict.failure) {
    const std::string rate = verdict.bytes_per_clock
                                 ? fmt::format("; {:.3f} bytes a clock", *verdict.bytes_per_clock)
                                 : "";
    return fmt::format("passed: {}, {}; {} covered{}\n", counted(verdict.frames, "frame"),
                       counted(verdict.bytes, "byte"), verdict.coverage.describe(), rate);
  }
  std::string text = "FAILED at " + describe_failure(*verdict.failure, source);
  text += fmt::format("  frame:    {}\n", verdict.failing_bytes);
  if (verdict.counterexample) {
    text += describe_counterexample(*verdict.counterexample, source);
  }
  return text + fmt::format("repeat with:\n  {}\n", repeat_command(typed, verdict.counterexample));
}

}  // namespace fsmith::sim
