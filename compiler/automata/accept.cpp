#include "automata/accept.h"

#include <algorithm>

namespace fsmith::inline automata {

Follower follower_of(std::string_view rest) {
  if (rest.empty()) {
    return Follower::End;
  }
  if (rest.front() == '\n') {
    return rest.size() == 1 ? Follower::FinalNewline : Follower::InnerNewline;
  }
  return SymbolSet::word().contains(static_cast<Symbol>(rest.front())) ? Follower::WordByte
                                                                       : Follower::OtherByte;
}

unsigned Followers::lookahead() const {
  if (contains(Follower::FinalNewline) != contains(Follower::InnerNewline)) {
    return 2;
  }
  return empty() || *this == any() ? 0 : 1;
}

SymbolSet Followers::settling_bytes() const {
  const SymbolSet newline = SymbolSet::single('\n');
  return (contains(Follower::WordByte) ? SymbolSet::word() : SymbolSet()) |
         (contains(Follower::OtherByte) ? ~(SymbolSet::word() | newline) : SymbolSet()) |
         (after_newline() == any() ? newline : SymbolSet());
}

Followers Followers::after_newline() const {
  const Followers end{Follower::End};
  return (contains(Follower::FinalNewline) ? end : Followers()) |
         (contains(Follower::InnerNewline) ? ~end : Followers());
}

void normalize(std::vector<Accept>& accepts) {
  std::ranges::sort(accepts);
  std::size_t kept = 0;
  for (const Accept accept : accepts) {
    if (kept > 0 && accepts[kept - 1].pattern == accept.pattern) {
      accepts[kept - 1].before = accepts[kept - 1].before | accept.before;
    } else {
      accepts[kept++] = accept;
    }
  }
  accepts.resize(kept);
}

AcceptSetId AcceptSets::intern(std::vector<Accept> accepts) {
  if (accepts.empty()) {
    return kEmpty;
  }
  normalize(accepts);
  const auto [entry, is_new] = ids_.try_emplace(accepts);
  if (is_new) {
    constexpr std::size_t kOverheadBytes = 128;
    memory_bytes_ += kOverheadBytes + 2 * accepts.capacity() * sizeof(Accept);
    entry->second = sets_.add(std::move(accepts));
  }
  return entry->second;
}

}  // namespace fsmith::inline automata
