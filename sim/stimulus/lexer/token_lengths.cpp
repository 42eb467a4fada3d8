#include <algorithm>
#include <bit>
#include <optional>
#include <set>
#include <utility>

#include "automata/lexer/token_matcher.h"
#include "sim/stimulus/lexer/token_stimulus.h"

namespace fsmith::sim {
namespace {

// Bounds the search for loops, whose time grows with the square of the states.
constexpr std::uint64_t kMostLoopSteps = 4'000'000;

// Frames with one token that grows with each turn of `loop`.
struct Pump {
  std::string head;
  std::string loop;
  std::string tail;
  std::uint64_t least = 0;  // The token's length with no turn.

  [[nodiscard]] std::string frame(std::uint64_t length) const {
    std::string bytes = head;
    for (std::uint64_t reached = least; reached < length; reached += loop.size()) {
      bytes += loop;
    }
    return bytes + tail;
  }
};

class PumpFinder {
 public:
  PumpFinder(const ScanMap& map, const TokenFormat& format)
      : map_(&map),
        scanner_(format.scanner.get()),
        matcher_(*scanner_, map.lexer(), format.backup) {}

  std::optional<Pump> token(bool is_dropped) {
    const auto ends_well = [&](DfaStateId state) {
      const std::optional<RuleNumber> rule = scanner_->rule(state);
      return rule && map_->lexer().rules[*rule].is_dropped == is_dropped;
    };
    steps_ = 0;
    for (const ScanMap::Route& route : map_->routes()) {
      const DfaStateId state = route.place.state;
      const auto loop = shortest_word(state, [&](DfaStateId end) { return end == state; });
      if (!loop) {
        continue;
      }
      if (const auto tail = ends_well(state) ? "" : shortest_word(state, ends_well)) {
        Pump pump{route.word, *loop, *tail};
        pump.least = is_dropped ? 0 : last_token(route.word + *tail).length;
        return pump;
      }
    }
    return std::nullopt;
  }

  std::optional<Pump> overflow(std::span<const std::string> frames) {
    for (const std::string& frame : frames) {
      const Token token = last_token(frame);
      // The frame's end may be what failed the match, and then not every byte can follow.
      const std::string loop = frame.substr(frame.size() - std::min<std::size_t>(frame.size(), 1));
      if (token.is_overflow &&
          last_token(std::string(frame).append(loop).append(loop)).is_overflow) {
        return Pump{frame, loop, "", token.length};
      }
    }
    return std::nullopt;
  }

 private:
  Token last_token(const std::string& frame) {
    const std::vector<Token> tokens = matcher_.match(frame);
    return tokens.empty() ? Token() : tokens.back();
  }

  // Of one byte or more, within one token.
  template <class IsGoal>
  std::optional<std::string> shortest_word(DfaStateId from, IsGoal is_goal) {
    std::vector<std::pair<DfaStateId, std::string>> queue{{from, ""}};
    std::set<DfaStateId> seen{scanner_->dead};
    for (std::size_t done = 0; done < queue.size() && steps_ < kMostLoopSteps; ++done) {
      for (const Symbol symbol : map_->symbols()) {
        ++steps_;
        const DfaStateId target = scanner_->next(queue[done].first, symbol);
        if (!seen.insert(target).second) {
          continue;
        }
        queue.emplace_back(target, queue[done].second + static_cast<char>(symbol));
        if (is_goal(target)) {
          return queue.back().second;
        }
      }
    }
    return std::nullopt;
  }

  const ScanMap* map_;
  const Scanner* scanner_;
  TokenMatcher matcher_;
  std::uint64_t steps_ = 0;
};

}  // namespace

// Each bit of the length is set alone, and all together, which shows a bit that is stuck or tied to
// another. A wrong carry on the way stays in the count.
std::vector<std::string> long_token_frames(const ScanMap& map, const TokenFormat& format,
                                           std::span<const std::string> earlier,
                                           std::uint64_t longest) {
  PumpFinder finder(map, format);
  const std::uint64_t top = std::bit_floor(longest);
  std::vector<std::string> frames;
  for (const std::optional<Pump>& pump : {finder.token(false), finder.overflow(earlier)}) {
    if (!pump) {
      continue;
    }
    frames.push_back(pump->frame(top - 1));
    for (std::uint64_t length = top; length > pump->least; length /= 2) {
      frames.push_back(pump->frame(length));
    }
  }
  // Its length must not show in the beat that closes the frame.
  if (const std::optional<Pump> dropped = finder.token(true)) {
    frames.push_back(dropped->frame(top - 1));
  }
  return frames;
}

}  // namespace fsmith::sim
