// Turns words with a bit for each lane and pattern into a beat for each bit that is set.
#pragma once

#include "circuit/pipeline/lockstep.h"
#include "circuit/stream/report.h"

namespace fsmith::circuit {

inline constexpr BeatField kOffsetField{"offset", 0, 32};
inline constexpr BeatField kPatternField{"pattern", 32, 24};
inline constexpr BeatField kTruncatedField{"truncated", 56, 1};

// Whether so many bits are worth few copies of the word more than a fast clock. No skid buffer need
// stand before such a queue.
bool is_large_queue(ReportShape shape, Preserve shows);

// `words` has one for each input beat, with the count of its bytes. With Preserve::Verdicts only
// those of last beats count, and they have no lanes.
Stream add_event_queue(Lockstep& stages, const Stream& words, ReportShape shape, Preserve shows);

// What the queue has found, one at a time. Each input beat gives at least one item.
struct Item {
  Expr is_live;  // It stands for a bit, or on the way for a group that has one.
  Expr steps;    // It is the first of its input beat.
  Expr closes;   // It is its frame's closing beat, and is not live.
  Expr index;    // Of the bit: the lane above the pattern.
  Expr count;    // The bytes of its input beat.
  Sidebands sidebands;
};

// The last stages, which count offsets and make the beats. The lowest `pattern_bits` of an index
// are the pattern; `is_cut` says that the frame has passed its cap.
Stream add_event_beats(Lockstep& stages, const Item& item, const Expr& is_shown, const Expr& is_cut,
                       std::size_t pattern_bits, Preserve shows);

}  // namespace fsmith::circuit
