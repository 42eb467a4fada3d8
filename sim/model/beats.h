// The form of a design's beats, and lists of those that it gives or should give.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "automata/lexer/scanner.h"
#include "circuit/stream/report.h"
#include "formats/common/source.h"
#include "sim/model/trials.h"
#include "sim/model/wiring.h"

namespace fsmith::sim {

struct TokenFormat {
  std::shared_ptr<const Scanner> scanner;
  std::size_t backup = 0;
  bool backs_up = false;  // If it never does, it must take a byte on every clock.
};

// What fixes the ports of a design and the timing of its beats.
struct BeatFormat {
  std::size_t lanes = 1;
  std::size_t patterns = 1;
  circuit::Report report = circuit::Report::Position;
  std::size_t lookahead = 0;  // Bytes that a result may wait for.
  bool registers_ready = false;
  Wiring wiring;
  std::optional<TokenFormat> tokens;  // For a lexer.
  circuit::Ports ports;
  bool registers_outputs = false;
  bool packs = false;
  std::optional<std::uint64_t> max_reports;
  // The clocks of m_axis_tready after which input may no longer wait.
  std::uint64_t recovery_clocks = 2;

  // Empty where a bit stands for a pattern.
  [[nodiscard]] std::span<const circuit::BeatField> fields() const;
  [[nodiscard]] circuit::ReportShape shape() const;

  [[nodiscard]] std::size_t result_bits() const;
  [[nodiscard]] std::size_t output_bytes() const;  // Of tdata.
  [[nodiscard]] bool has_beat_for_each_input() const;

  // Of a frame whose first `sent` bytes have been taken, and not its last beat: the bytes whose
  // results may not wait for more input.
  [[nodiscard]] std::uint64_t settled_bytes(std::uint64_t sent) const;
};

BeatFormat beat_format(const formats::Source& source, const circuit::CircuitOptions& options);

// A bit that is 1 in an output beat: one of tdata's, then the sidebands', or testbench::kLastBit.
struct SetBit {
  std::uint64_t beat = 0;
  std::uint32_t bit = 0;

  auto operator<=>(const SetBit&) const = default;
};

// The output of an episode. Beats can be thousands of bits wide and are mostly 0, so only the
// ones are held.
struct OutputBeats {
  std::uint64_t count = 0;
  Spool<SetBit> ones;  // Sorted.
};

struct Expectation {
  OutputBeats beats;
  std::vector<std::uint64_t> frame_ends;  // For each frame, the beats up to and with its last.
  // For each frame, the clocks for which its results may keep the input waiting.
  std::vector<std::uint64_t> frame_costs;
  // For each beat, as in circuit::BeatSink; for a token, where it ends. Empty where there is a beat
  // for each input beat.
  Spool<std::uint64_t> offsets;
};

}  // namespace fsmith::sim
