// The beats that frames become, and those that a right design answers with.
#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "automata/lexer/scanner.h"
#include "automata/match/matcher.h"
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
  std::optional<std::uint64_t> max_reports;

  [[nodiscard]] std::size_t result_bits() const;
  [[nodiscard]] std::size_t output_bytes() const;
  [[nodiscard]] bool has_beat_for_each_input() const;

  // For a frame that a reset ends, this counts a closing beat that is never sent.
  [[nodiscard]] std::size_t input_beats(const SentFrame& frame) const;

  // The output beats of a frame that must come once its first `sent` beats, none of them its last,
  // have been taken.
  [[nodiscard]] std::size_t beats_due(std::size_t sent) const;
};

BeatFormat beat_format(const formats::Source& source, const circuit::CircuitOptions& options);

// A bit that is 1 in an output beat: one of tdata's, or testbench::kLastBit.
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
  // For each beat, as in circuit::BeatSink; for a token, where it ends. Empty where there is a beat
  // for each input beat.
  Spool<std::uint64_t> offsets;
};

// A frame that a reset ends is taken to end there. A design that cannot know this gives only beats
// that are the same either way.
Expectation expect(const Episode& episode, const BeatFormat& format, Matcher& matcher);

}  // namespace fsmith::sim
