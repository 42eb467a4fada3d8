// All that there is to know of a kind of report: its circuit, its beats and its description.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "automata/match/matcher.h"
#include "automata/reduce/reduce.h"
#include "circuit/engines/machine.h"

namespace fsmith::circuit {

struct ReportShape {
  std::size_t lanes = 1;
  std::size_t patterns = 1;
  std::optional<std::uint64_t> max_reports;
};

// The results, as they leave the pipeline at `stage`.
struct Results {
  Stream stream;
  Stage stage = 0;
};

// One frame, as the software sees it.
struct FrameScan {
  std::uint64_t length = 0;
  std::uint64_t input_beats = 1;
  // Hands over each end in order, and returns the patterns that matched. Call it once.
  std::function<std::vector<PatternId>(const Matcher::EndSink&)> run;
};

// Takes an output beat: the numbers of its set bits in order, and the offset of the first byte that
// it speaks of. One that speaks of the whole frame has kWholeFrame.
using BeatSink = std::function<void(std::span<const std::uint32_t> ones, std::uint64_t offset)>;
inline constexpr std::uint64_t kWholeFrame = UINT64_MAX;

// A part of m_axis_tdata.
struct BeatField {
  const char* name;
  std::size_t low;
  std::size_t width;
};

struct ReportKind {
  // With Verdicts, the machines are built from `verdict_nfa`, and need no look-ahead.
  Preserve shows;
  bool has_beat_for_each_input;
  // Its circuit's results go through `add_event_queue`, so the input may have to wait.
  bool is_serial = false;
  std::span<const BeatField> fields;  // Empty if a bit stands for a pattern.
  std::size_t (*result_bits)(ReportShape shape);
  Results (*add_circuit)(Pipeline& pipeline, const AcceptSignals& accepts, const Nfa& nfa);
  // A frame's last beat has tlast.
  void (*expect)(ReportShape shape, const FrameScan& frame, const BeatSink& add_beat);
  // For the comment at the top of the file.
  std::string (*describe)(ReportShape shape);
};

// The circuits of `position` and `frame`, on which other reports build. Both give a beat for each
// input beat; the verdicts count in one that is last.
Results add_end_bits(Pipeline& pipeline, const AcceptSignals& accepts, const Nfa& nfa);
Results add_verdict_bits(Pipeline& pipeline, const AcceptSignals& accepts, const Nfa& nfa);

}  // namespace fsmith::circuit
