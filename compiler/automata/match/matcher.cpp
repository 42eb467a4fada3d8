#include "automata/match/matcher.h"

#include <algorithm>
#include <utility>

namespace fsmith::inline automata {
namespace {

// The bytes that `follower_of` needs.
constexpr std::size_t kHeldBack = 2;

}  // namespace

Matcher::Matcher(const Nfa& nfa, Mode mode, std::size_t cache_bytes)
    : dfa_(nfa, cache_bytes), mode_(mode), is_matched_(nfa.pattern_count(), false) {}

void Matcher::feed(std::string_view bytes, const EndSink& sink) {
  unread_ += bytes;
  if (unread_.size() > kHeldBack) {
    scan(unread_.size() - kHeldBack, sink);
  }
}

std::vector<PatternId> Matcher::finish(const EndSink& sink) {
  scan(unread_.size(), sink);
  dfa_.restart();
  offset_ = 0;
  for (const PatternId pattern : matched_) {
    is_matched_[pattern] = false;
  }
  std::ranges::sort(matched_);
  return std::exchange(matched_, {});
}

FrameResult Matcher::match(std::string_view frame) {
  FrameResult result;
  const EndSink collect = [&](MatchEnd end) { result.ends.push_back(end); };
  feed(frame, collect);
  result.matched = finish(collect);
  return result;
}

// Takes the first `count` unread bytes.
void Matcher::scan(std::size_t count, const EndSink& sink) {
  const std::string_view bytes = unread_;
  if (offset_ == 0) {
    report(bytes, sink);
  }
  for (std::size_t done = 0; done < count;) {
    const std::size_t taken = dfa_.advance(bytes.substr(done, count - done));
    done += taken;
    offset_ += taken;
    report(bytes.substr(done), sink);
  }
  unread_.erase(0, count);
}

void Matcher::report(std::string_view rest, const EndSink& sink) {
  const Follower follower = follower_of(rest);
  for (const Accept& accept : dfa_.accepts()) {
    if (!accept.before.contains(follower)) {
      continue;
    }
    if (offset_ > 0) {
      sink({offset_, accept.pattern});
    }
    if ((mode_ == Mode::Search || follower == Follower::End) && !is_matched_[accept.pattern]) {
      is_matched_[accept.pattern] = true;
      matched_.push_back(accept.pattern);
    }
  }
}

}  // namespace fsmith::inline automata
