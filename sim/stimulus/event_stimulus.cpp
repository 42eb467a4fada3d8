#include "sim/stimulus/event_stimulus.h"

#include <fmt/core.h>

#include <algorithm>
#include <iterator>
#include <map>
#include <optional>
#include <set>
#include <utility>

#include "automata/match/matcher.h"

namespace fsmith::sim {
namespace {

constexpr std::uint64_t kLongestEventFrame = std::uint64_t{1} << 16U;
// Of the frames that are searched for matches, and of those that are then tried as loops.
constexpr std::uint64_t kSurveyedBytes = std::uint64_t{1} << 20U;
constexpr std::size_t kMostLoopWords = 300;
constexpr std::size_t kLongestLoopWord = 64;

constexpr std::size_t kBurstBeats = 12;
constexpr std::size_t kMixtures = 40;
// Longer than a pipeline, so that the clocks granted to earlier frames lapse.
constexpr std::size_t kCalmBeats = 100;
constexpr std::size_t kTinyFrames = 12;
// Far more than a frame that passes the cap may cost.
constexpr std::size_t kFloodBeats = 1'000;

// `length` bytes of `word` over and over, ending with a whole one.
std::string repeated_to(const std::string& word, std::uint64_t length) {
  std::string bytes = word.substr(word.size() - length % word.size());
  while (bytes.size() < length) {
    bytes += word;
  }
  return bytes;
}

// A match that `loop` makes as long as one likes.
struct Stretch {
  std::string head;
  std::string loop;
  std::string tail;

  [[nodiscard]] std::string to(std::uint64_t length) const {
    const std::uint64_t rest = length - std::min<std::uint64_t>(length, head.size() + tail.size());
    return head + repeated_to(loop, head.empty() ? rest : rest - rest % loop.size()) + tail;
  }
};

class EventFrameMaker {
 public:
  EventFrameMaker(const formats::Source& source, const BeatFormat& format,
                  const StimulusOptions& options)
      : matcher_(source.nfa, source.mode),
        lanes_(format.lanes),
        counts_ends_(kind_of(format.report).shows == Preserve::EveryEnd),
        cap_(format.max_reports),
        longest_(kLongestEventFrame * options.effort / options.slowdown),
        mixtures_(options.slowdown > 1 ? kMixtures / 8 : kMixtures),
        random_(options.seed) {}

  void add_to(Stimulus& stimulus) && {
    survey(stimulus.frames);
    choose_loops();
    add_calm();
    add_bursts();
    if (cap_) {
      add_flood(*cap_);
      add_around_cap(*cap_, stimulus.shortfalls);
    }
    stimulus.frames.insert(stimulus.frames.begin(), early_.begin(), early_.end());
    std::ranges::move(late_, std::back_inserter(stimulus.frames));
    const Stretch stretch = choose_stretch();
    for (std::uint64_t power = 2; power <= longest_; power *= 2) {
      for (const std::uint64_t length : {power - 1, power, power + lanes_ + 1}) {
        stimulus.frames.push_back(stretch.to(length));
      }
    }
  }

 private:
  // For each event of a frame, the offset at which it arises.
  std::vector<std::uint64_t> events_in(const std::string& frame) {
    std::vector<std::uint64_t> offsets;
    std::set<PatternId> seen;
    for (const MatchEnd end : matcher_.match(frame).ends) {
      if (counts_ends_ || seen.insert(end.pattern).second) {
        offsets.push_back(end.offset);
      }
    }
    return offsets;
  }

  // Finds a short match of each pattern, and the frame in which most patterns end at once.
  void survey(const std::vector<std::string>& frames) {
    std::uint64_t total = 0;
    for (const std::string& frame : frames) {
      total += frame.size();
    }
    std::map<PatternId, std::string> shortest;
    std::size_t most = 0;
    for (std::size_t i = 0; i < frames.size(); i += 1 + total / kSurveyedBytes) {
      const std::string& frame = frames[i];
      std::map<std::uint64_t, std::size_t> ending_at;
      for (const MatchEnd end : matcher_.match(frame).ends) {
        std::string& known = shortest[end.pattern];
        if (known.empty() || frame.size() < known.size()) {
          known = frame;
        }
        const std::size_t count = ++ending_at[end.offset];
        if (count > most || (count == most && frame.size() < crowd_.size())) {
          most = count;
          crowd_ = frame;
        }
      }
    }
    for (auto& [pattern, word] : shortest) {
      words_.push_back(std::move(word));
    }
    random_.shuffle(words_);
    words_.insert(words_.begin(), crowd_.empty() ? " " : crowd_);
  }

  // The loops that give the fewest ends and the most.
  void choose_loops() {
    std::vector<std::string> loops;
    loops.reserve(kSymbolCount + kMostLoopWords);
    for (std::size_t byte = 0; byte < kSymbolCount; ++byte) {
      loops.emplace_back(1, static_cast<char>(byte + ' '));
    }
    std::copy_n(words_.begin(), std::min(words_.size(), kMostLoopWords), std::back_inserter(loops));
    std::size_t fewest = SIZE_MAX;
    std::size_t most = 0;
    burst_ = words_.front();
    for (const std::string& loop : loops) {
      const std::size_t ends = matcher_.match(repeated_to(loop, 4 * kLongestLoopWord)).ends.size();
      if (ends < fewest) {
        fewest = ends;
        calm_ = loop;
      }
      if (ends > most) {
        most = ends;
        burst_ = loop;
      }
    }
  }

  // Padding in front serves unless all patterns are anchored. Then a part of a match must repeat.
  Stretch choose_stretch() {
    const auto ends_late = [&](const Stretch& stretch) {
      const std::vector<MatchEnd> ends = matcher_.match(stretch.to(8 * kLongestLoopWord)).ends;
      return !ends.empty() && ends.back().offset > 7 * kLongestLoopWord;
    };
    const auto words = std::span(words_).first(std::min(words_.size(), kMostLoopWords));
    for (const std::string& word : words) {
      if (Stretch padded{"", calm_, word}; ends_late(padded)) {
        return padded;
      }
    }
    for (const std::string& word : words) {
      const std::size_t size = word.size() <= kLongestLoopWord ? word.size() : 0;
      for (std::size_t at = 0; at < size; ++at) {
        for (const std::size_t count : {1U, 2U, 3U}) {
          if (Stretch pumped{word.substr(0, at), word.substr(at, count), word.substr(at)};
              ends_late(pumped)) {
            return pumped;
          }
        }
      }
    }
    return {words_.front(), calm_, ""};
  }

  void add(std::string frame) {
    (frame.size() <= kFloodBeats * lanes_ ? early_ : late_).push_back(std::move(frame));
  }

  // Frames that should cost nothing, most of them of one beat.
  void add_calm() {
    add(repeated_to(calm_, kCalmBeats * lanes_));
    for (std::size_t count = 0; count < kTinyFrames; ++count) {
      add(repeated_to(calm_, random_.below(lanes_ + 1)));
    }
  }

  // A match of each of `count` random patterns, with or without a gap.
  std::string mixture(std::size_t count) {
    std::vector<std::string> words = words_;
    random_.shuffle(words);
    const std::string gap = random_.one_in(2) ? "" : calm_;
    std::string frame;
    for (std::size_t i = 0; i < count && frame.size() < longest_; ++i) {
      frame += (i == 0 ? "" : gap) + words[i % words.size()];
    }
    return frame;
  }

  // A reset that cuts off an empty frame comes while the events of the frame before still leave.
  void add_bursts() {
    for (std::size_t lane = 0; lane < lanes_; ++lane) {
      add(repeated_to(calm_, lane) + words_.front());
      add(repeated_to(burst_, kBurstBeats * lanes_ + lane));
      add(repeated_to(burst_, lane + 1));
    }
    for (std::size_t round = 0; round < mixtures_; ++round) {
      add(round % 2 == 0 ? repeated_to(burst_, 1 + random_.below(kBurstBeats * lanes_))
                         : mixture(1 + random_.below(std::min(words_.size(), kMixtures))));
      add(random_.one_in(2) ? "" : random_.pick(words_));
    }
    add(mixture(words_.size()));
    add("");
    add_calm();
  }

  void add_flood(std::uint64_t cap) {
    for (std::string frame : {repeated_to(burst_, kFloodBeats * lanes_), mixture(words_.size())}) {
      if (events_in(frame).size() > cap) {
        early_.push_back(std::move(frame));
        add(words_.front());
        add_calm();
      }
    }
  }

  // Several events can arise at one offset, so not every frame can be cut to every count.
  void add_around_cap(std::uint64_t cap, std::vector<std::string>& shortfalls) {
    const std::uint64_t wanted = std::min(cap, longest_) + 2;
    const std::size_t rounds = wanted > kFloodBeats ? 3 : mixtures_;
    bool falls_short = false;
    for (std::size_t round = 0; round < rounds; ++round) {
      const std::string loop = round % 3 == 0 ? burst_ : random_.pick(words_);
      const std::string rich =
          round % 3 == 2 || !counts_ends_
              ? mixture(wanted)
              : repeated_to(calm_, random_.below(lanes_)) +
                    repeated_to(loop, std::min(longest_ / loop.size(), wanted) * loop.size());
      const std::vector<std::uint64_t> offsets = events_in(rich);
      falls_short = falls_short || (round == 0 && offsets.size() <= cap && offsets.size() > 1 &&
                                    rich.size() + loop.size() > longest_);
      for (std::uint64_t count = std::max<std::uint64_t>(cap, 2) - 1;
           count <= offsets.size() && count - 1 <= cap; ++count) {
        add(rich.substr(0, offsets[count - 1]));
      }
    }
    if (falls_short) {
      shortfalls.push_back(fmt::format("the cap: no frame of {} bytes passes it", longest_));
    }
  }

  Matcher matcher_;
  std::size_t lanes_;
  bool counts_ends_;
  std::optional<std::uint64_t> cap_;
  std::uint64_t longest_;
  std::size_t mixtures_;
  Random random_;
  std::string crowd_;
  std::vector<std::string> words_;  // The crowd, then a match of each pattern. None is empty.
  std::string calm_;
  std::string burst_;
  std::vector<std::string> early_;
  std::vector<std::string> late_;
};

}  // namespace

void add_event_frames(Stimulus& stimulus, const formats::Source& source, const BeatFormat& format,
                      const StimulusOptions& options) {
  EventFrameMaker(source, format, options).add_to(stimulus);
}

}  // namespace fsmith::sim
