// The software matcher: what every circuit must agree with.
#pragma once

#include <compare>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "automata/match/lazy_dfa.h"
#include "automata/nfa/nfa.h"

namespace fsmith::inline automata {

struct MatchEnd {
  std::uint64_t offset = 0;  // From 1: the number of bytes up to the end of the match.
  PatternId pattern{};

  auto operator<=>(const MatchEnd&) const = default;
};

struct FrameResult {
  std::vector<PatternId> matched;  // Sorted.
  std::vector<MatchEnd> ends;      // Sorted.

  bool operator==(const FrameResult&) const = default;
};

// Takes frames one after another, each in as many pieces as the caller likes. The NFA must outlive
// it.
class Matcher {
 public:
  using EndSink = std::function<void(MatchEnd)>;

  Matcher(const Nfa& nfa, Mode mode, std::size_t cache_bytes = LazyDfa::kDefaultCacheBytes);

  // Ends reach `sink` in order. Those in the last two bytes wait for more bytes or for `finish`.
  void feed(std::string_view bytes, const EndSink& sink);
  // Ends the frame, and returns the patterns that matched it.
  std::vector<PatternId> finish(const EndSink& sink);

  // A whole frame at once.
  FrameResult match(std::string_view frame);

 private:
  void scan(std::size_t count, const EndSink& sink);
  void report(std::string_view rest, const EndSink& sink);

  LazyDfa dfa_;
  Mode mode_;
  std::string unread_;
  std::uint64_t offset_ = 0;
  IdVector<PatternId, bool> is_matched_;
  std::vector<PatternId> matched_;
};

}  // namespace fsmith::inline automata
