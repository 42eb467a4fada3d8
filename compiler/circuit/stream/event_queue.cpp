// A priority encoder over the whole word would put all its bits into one loop. So the word is taken
// apart in levels. A level holds a word, knows which of its few groups are not empty, and hands
// them on one a clock; the next level does the same with each group, down to single bits. Only the
// choice among a level's groups is in a loop. A word with no bit set goes through as one empty
// item, which keeps the count of beats; the closing beat is one more group of the first level.
#include "circuit/stream/event_queue.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <utility>

#include "circuit/pipeline/logic.h"

namespace fsmith::circuit {
namespace {

constexpr std::size_t kLargestSmallQueue = 256;

// What one stage may OR together, and what the first level chooses among. With the closing beat,
// a small queue's choice fits one LUT.
struct QueueStyle {
  std::size_t fan_in;
  std::size_t first_digit_bits;
};

constexpr QueueStyle kSmallQueue{kLutInputs * kLutInputs, 1};
constexpr QueueStyle kLargeQueue{kLutInputs * kLutInputs * kLutInputs, 3};
constexpr std::size_t kDigitBits = 2;
// In a large queue, the most bits of a group that are tested with no stage between.
constexpr std::size_t kLargestDirectGroup = 32;

std::size_t lanes_in_word(ReportShape shape, Preserve shows) {
  return shows == Preserve::EveryEnd ? shape.lanes : 1;
}

// Whether at least `count` of the bits are set.
Expr at_least(std::size_t count, std::span<const Expr> bits) {
  std::vector<Expr> reached(count + 1, constant(0));
  reached.front() = constant(1);
  for (const Expr& bit : bits) {
    for (std::size_t n = count; n > 0; --n) {
      reached[n] = reached[n] | (reached[n - 1] & bit);
    }
  }
  return reached.back();
}

// Whether each run of `size` bits has one set.
std::vector<Expr> any_in_each(const Expr& word, std::size_t size) {
  std::vector<Expr> flags;
  for (std::size_t low = 0; low < word.width; low += size) {
    flags.push_back(!equals(slice(word, low, size), 0));
  }
  return flags;
}

// The part of the word that `digit` numbers.
Expr part_of(const Expr& word, const Expr& digit) {
  if (digit.width == 0) {
    return word;
  }
  const std::size_t half = word.width / 2;
  const Expr lower = slice(digit, 0, digit.width - 1);
  return select(slice(digit, lower.width), part_of(slice(word, half, half), lower),
                part_of(slice(word, 0, half), lower));
}

// The number of the first flag that is set, or anything if none is.
Expr first_among(std::span<const Expr> flags) {
  if (flags.size() == 1) {
    return constant(0, 0);
  }
  const std::span<const Expr> lower = flags.first(flags.size() / 2);
  const Expr is_lower = any_of({lower.begin(), lower.end()});
  const Expr rest = select(is_lower, first_among(lower), first_among(flags.subspan(lower.size())));
  return concat({rest, !is_lower});
}

class EventQueue {
 public:
  EventQueue(Lockstep& stages, ReportShape shape, Preserve shows)
      : stages_(stages),
        shape_(shape),
        shows_(shows),
        is_large_(is_large_queue(shape, shows)),
        style_(is_large_ ? kLargeQueue : kSmallQueue),
        pattern_bits_(static_cast<std::size_t>(std::bit_width(shape.patterns - 1))) {}

  Stream add(const Stream& words) {
    stages_.begin_stage(
        "the results of a beat",
        "Each lane's bits are padded, so that a bit's number is its lane and pattern.");
    word_ = padded(words.data);
    const Expr closes = words.valid & words.last;
    item_ = {shows_ == Preserve::EveryEnd ? words.valid : closes,
             words.valid,
             closes,
             constant(0, 0),
             words.keep,
             words.sidebands};
    auto bits = static_cast<std::size_t>(std::countr_zero(word_.width));
    std::size_t digit_bits = std::min(bits, style_.first_digit_bits);
    add_level(digit_bits, true);
    for (bits -= digit_bits; bits > 0; bits -= digit_bits) {
      digit_bits = std::min(bits, kDigitBits);
      stages_.begin_stage("the chosen group");
      add_level(digit_bits, false);
    }
    stages_.begin_stage("the bytes of the frame so far");
    return shape_.max_reports
               ? add_capped_beats(*shape_.max_reports)
               : add_event_beats(stages_, item_, item_.is_live, constant(0), pattern_bits_, shows_);
  }

 private:
  // A level's flags are cleared while this is high. `first` is its first entry in `closings_`.
  struct Mute {
    Expr signal;
    std::size_t first;
  };

  Expr padded(const Expr& bits) {
    const Expr word = stages_.add_wire("results", bits);
    std::vector<Expr> parts;
    for (std::size_t lane = 0; lane < lanes_in_word(shape_, shows_); ++lane) {
      parts.push_back(slice(word, lane * shape_.patterns, shape_.patterns));
      parts.push_back(constant(0, (std::size_t{1} << pattern_bits_) - shape_.patterns));
    }
    return stages_.add_wire("padded", concat(std::move(parts)));
  }

  // Moves the word and what goes with it into the present stage.
  void carry_word() {
    word_ = stages_.add("word", word_);
    item_.index = stages_.add("index", item_.index);
    item_.count = stages_.add("count", item_.count);
    item_.sidebands = stages_.add(item_.sidebands);
  }

  void carry(bool keeps_liveness = true) {
    carry_word();
    item_.is_live = keeps_liveness ? stages_.add_flag("live", item_.is_live) : constant(0);
    item_.steps = stages_.add_flag("steps", item_.steps);
    item_.closes = stages_.add_flag("closes", item_.closes);
    closings_.push_back(item_.closes);
  }

  // The present stage is empty, and the word comes through logic.
  void add_level(std::size_t digit_bits, bool is_first) {
    const std::size_t groups = std::size_t{1} << digit_bits;
    Expr summary = word_;
    if (!is_first || !is_large_) {
      carry();
      summary = word_;
    }
    // Whether several of four groups are wanted takes two LUTs, even with a flag for each.
    const std::size_t small_group = groups < kLutInputs ? kLutInputs : 1;
    const std::size_t widest = groups * (is_large_ ? kLargestDirectGroup : small_group);
    for (bool has_stage = is_first && is_large_; has_stage || summary.width > widest;
         has_stage = false) {
      if (!has_stage) {
        stages_.begin_stage("which parts are not empty");
      }
      const std::size_t size =
          std::min(style_.fan_in, summary.width / groups / (is_large_ ? kLutInputs : 1));
      summary = stages_.add("any", concat(any_in_each(summary, size)));
      carry();
    }

    stages_.begin_stage("which groups are not empty");
    Expr is_wanted = item_.is_live;
    if (shape_.max_reports) {
      mutes_.push_back(
          {stages_.declare("mute", 1, "the frame has passed its cap"), closings_.size() - 1});
      is_wanted = is_wanted & !mutes_.back().signal;
    }
    const Expr found = stages_.add_wire(
        "found", masked(concat(any_in_each(summary, summary.width / groups)), is_wanted));
    std::vector<Expr> choices = bits_of(found);
    choices.resize(groups + (is_first ? 1 : 0), item_.closes);
    const Expr has_several = stages_.add_flag("several", at_least(2, choices));
    choices = bits_of(stages_.add_flag("groups", found));
    carry(false);
    choices.resize(groups + (is_first ? 1 : 0), item_.closes);
    add_choice(choices, has_several, groups);
  }

  // `choices` has a flag for each group, and in the first level one for the closing beat.
  void add_choice(const std::vector<Expr>& choices, const Expr& has_several, std::size_t groups) {
    stages_.begin_stage("one group a clock",
                        "The lowest goes first, and the others wait in `rest`.");
    carry_word();
    const Expr has_more =
        choices.size() > 2 ? stages_.declare("more", 1, "two or more wait") : constant(0);
    const Expr busy = choices.size() > 1 ? stages_.split(has_several, has_more) : constant(0);

    std::vector<Expr> open{choices.front() & !busy};
    for (std::size_t i = 1; i < choices.size(); ++i) {
      const Expr waits = stages_.declare(fmt::format("rest{}", i));
      const Expr is_open = stages_.add_wire(fmt::format("open{}_", i),
                                            select(busy, waits, choices[i]), "it has yet to go");
      stages_.set(waits, is_open & any_of(open));
      open.push_back(is_open);
      if (i == groups) {
        closings_.push_back(busy & waits);
      }
    }
    if (choices.size() > 2) {
      stages_.set(has_more, at_least(3, open));
    }
    const std::span<const Expr> open_groups = std::span(open).first(groups);
    const Expr is_live = any_of({open_groups.begin(), open_groups.end()});
    const Expr digit = stages_.add("digit", first_among(open_groups), "the group that goes on");
    item_.closes = stages_.add_flag(
        "closes", open.size() > groups ? open.back() & !is_live : item_.closes & !busy);
    item_.steps = stages_.add_flag("steps", item_.steps & !busy);
    item_.is_live = stages_.add_flag("live", is_live);
    item_.index = concat({digit, item_.index});
    closings_.push_back(item_.closes);
    word_ = part_of(word_, digit);
  }

  // Once a frame has passed its cap, each level drops what it finds, so that the input need not
  // wait. A level is in that frame if no closing beat lies between it and the count.
  Stream add_capped_beats(std::uint64_t most) {
    const std::size_t bits = bits_for(most + 1);
    const Expr start = constant((std::uint64_t{1} << bits) - most, bits + 1);
    const Expr count = stages_.declare("reports", start.width, "its top bit is set at the cap");
    const Expr is_cut = stages_.declare("cut", 1, "there were more");
    const Expr is_at_cap = slice(count, bits);
    stages_.set_flag(count, select(item_.closes, start, plus(count, item_.is_live)), start);
    stages_.set_flag(is_cut, (is_cut | (item_.is_live & is_at_cap)) & !item_.closes);
    RegisterBank& bank = stages_.add_bank();
    bank.enable = constant(1);
    bank.has_reset = true;
    for (const auto& [signal, first] : mutes_) {
      const std::span<const Expr> later = std::span(closings_).subspan(first);
      bank.registers.push_back({signal.signal, is_cut & !any_of({later.begin(), later.end()})});
    }
    return add_event_beats(stages_, item_, item_.is_live & !(is_at_cap | is_cut), is_cut,
                           pattern_bits_, shows_);
  }

  Lockstep& stages_;
  ReportShape shape_;
  Preserve shows_;
  bool is_large_;
  QueueStyle style_;
  std::size_t pattern_bits_;
  Expr word_;  // Its width is a power of two.
  Item item_;
  std::vector<Expr> closings_;  // Each place where a closing beat can be, in order.
  std::vector<Mute> mutes_;
};

}  // namespace

bool is_large_queue(ReportShape shape, Preserve shows) {
  return lanes_in_word(shape, shows) * shape.patterns > kLargestSmallQueue;
}

Stream add_event_queue(Lockstep& stages, const Stream& words, ReportShape shape, Preserve shows) {
  return EventQueue(stages, shape, shows).add(words);
}

}  // namespace fsmith::circuit
