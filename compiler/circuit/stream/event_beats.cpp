// Offsets are counted at the end of the queue, so that no 32-bit number has to go through it.
//
// No carry runs through all 32 bits in a clock. The low bits are worked out for each item, and
// never fall within a frame but to wrap round; the high ones count the wraps, in short parts. A
// wrap comes so seldom that each part's test for all ones may be some clocks old.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "circuit/stream/event_queue.h"

namespace fsmith::circuit {
namespace {

constexpr std::size_t kLowBeatBits = 3;
constexpr std::size_t kPartBits = 6;

// An output beat on its way, without its offset.
struct Event {
  Expr valid;
  Expr last;
  Expr is_cut;
  Expr pattern;
  Sidebands sidebands;
};

Event carried(Lockstep& stages, const Event& event) {
  return {stages.add_flag("valid", event.valid), stages.add_flag("last", event.last),
          stages.add("truncated", event.is_cut), stages.add("pattern", event.pattern),
          stages.add(event.sidebands)};
}

struct HighPart {
  std::size_t width;
  Expr is_full;
  Expr steps;
};

std::vector<HighPart> add_carries(Lockstep& stages, Expr carry, std::size_t bits) {
  std::vector<HighPart> parts;
  for (std::size_t low = 0; low < bits; low += kPartBits) {
    const bool is_top = low + kPartBits >= bits;
    parts.push_back({std::min(kPartBits, bits - low),
                     is_top ? constant(0) : stages.declare(fmt::format("full{}", parts.size())),
                     stages.add(fmt::format("carry{}", parts.size()), carry)});
    carry = carry & parts.back().is_full;
  }
  return parts;
}

Expr add_high_parts(Lockstep& stages, const std::vector<HighPart>& parts, const Expr& closes) {
  const Expr restart = stages.declare("restart", 1, "a frame has closed, or there was a reset");
  stages.set_flag(restart, closes, constant(1));
  std::vector<Expr> values;
  for (const HighPart& part : parts) {
    const Expr value = stages.declare(fmt::format("high{}", values.size()), part.width);
    stages.set(value, masked(plus(value, part.steps), !restart));
    if (&part != &parts.back()) {
      stages.set(part.is_full, equals(value, (1U << part.width) - 1));
    }
    values.push_back(value);
  }
  return concat(std::move(values));
}

}  // namespace

Stream add_event_beats(Lockstep& stages, const Item& item, const Expr& is_shown, const Expr& is_cut,
                       std::size_t pattern_bits, Preserve shows) {
  const std::size_t lane_bits = item.count.width - 1;
  const Expr index = item.index.width == 0 ? item.index : stages.add_wire("index", item.index);
  const Expr is_fresh = stages.declare("fresh", 1, "no beat of the frame has come");
  const Expr beats = stages.declare("beats", kLowBeatBits, "those before this one");
  stages.set_flag(is_fresh, item.closes | (is_fresh & !item.steps), constant(1));
  stages.set(beats, masked(plus(beats, item.steps), !is_fresh));
  Expr through_lane = constant(0, item.count.width);
  if (shows == Preserve::EveryEnd) {
    through_lane = lane_bits == 0
                       ? constant(1)
                       : plus_one(concat({slice(index, pattern_bits, lane_bits), constant(0)}));
  }
  const Expr within =
      stages.add("within", select(item.closes, item.count, masked(through_lane, item.is_live)),
                 "the bytes of this beat that count");
  Expr has_place =
      stages.add_flag("placed", item.is_live | item.steps | item.closes, "it is no gap");
  Event event = carried(
      stages,
      {is_shown | item.closes, item.closes, is_cut & item.closes,
       pattern_bits == 0 ? constant(0, 0) : masked(slice(index, 0, pattern_bits), item.is_live),
       item.sidebands});

  stages.begin_stage("the low bits of the offset");
  Expr low = stages.add("low", plus(concat({constant(0, lane_bits), beats}), within));
  has_place = stages.add_flag("placed", has_place);
  event = carried(stages, event);

  stages.begin_stage("whether they wrap round");
  const Expr is_high = slice(low, low.width - 1);
  const Expr was_high = stages.declare("was_high");
  // As a select, it would become a gate on the enable.
  stages.set_flag(was_high, (has_place & is_high & !event.last) | (was_high & !has_place));
  const std::vector<HighPart> parts =
      add_carries(stages, has_place & was_high & !is_high, kOffsetField.width - low.width);
  low = stages.add("low", low);
  event = carried(stages, event);

  stages.begin_stage("the beat");
  const Expr high = add_high_parts(stages, parts, event.last);
  const Expr offset = concat({stages.add("low", low), high});
  event = carried(stages, event);
  return {.data = concat({shows == Preserve::EveryEnd ? offset : masked(offset, event.last),
                          event.pattern, constant(0, kPatternField.width - pattern_bits),
                          event.is_cut}),
          .last = event.last,
          .valid = event.valid,
          .sidebands = event.sidebands};
}

}  // namespace fsmith::circuit
