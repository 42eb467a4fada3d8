#include "automata/match/lazy_dfa.h"

#include <algorithm>

namespace fsmith::inline automata {

LazyDfa::LazyDfa(const Nfa& nfa, std::size_t cache_bytes)
    : stepper_(nfa, Alphabet()), cache_bytes_(std::min<std::size_t>(cache_bytes, kAccepting)) {
  restart();
}

void LazyDfa::restart() {
  if (initial_ == kUnknown) {
    initial_ = entry_for(stepper_.initial());
  }
  current_ = initial_;
}

std::size_t LazyDfa::advance(std::string_view bytes) {
  const SymbolClasses& classes = stepper_.classes();
  Entry row = current_ & ~kAccepting;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const ClassId id = classes.class_of(static_cast<Symbol>(bytes[i]));
    Entry next = table_[row + index_of(id)];
    if (next >= kAccepting) [[unlikely]] {
      if (next == kUnknown) {
        current_ = row;
        next = build_edge(id);
      }
      if (next >= kAccepting) {
        current_ = next;
        return i + 1;
      }
    }
    row = next;
  }
  current_ = row;
  return bytes.size();
}

std::span<const Accept> LazyDfa::accepts() const {
  return accept_sets_[outputs_[current_state()]];
}

DfaStateId LazyDfa::current_state() const {
  return static_cast<DfaStateId>((current_ & ~kAccepting) / stepper_.classes().size());
}

LazyDfa::Entry LazyDfa::build_edge(ClassId id) {
  const StateSet& successor = stepper_.successor(subsets_[current_state()], id);
  const std::size_t memory =
      subsets_.memory_bytes() + accept_sets_.memory_bytes() + table_.size() * sizeof(Entry);
  if (memory > cache_bytes_) {
    subsets_ = {};
    table_.clear();
    outputs_.clear();
    accept_sets_ = {};
    initial_ = kUnknown;
    return entry_for(successor);
  }
  const Entry entry = entry_for(successor);
  table_[current_ + index_of(id)] = entry;
  return entry;
}

LazyDfa::Entry LazyDfa::entry_for(const StateSet& set) {
  const DfaStateId state = subsets_.intern(set);
  const std::size_t width = stepper_.classes().size();
  if (index_of(state) == outputs_.size()) {
    outputs_.add(accept_sets_.intern(stepper_.accepts(set.members())));
    table_.resize(table_.size() + width, kUnknown);
  }
  const auto row = static_cast<Entry>(index_of(state) * width);
  return outputs_[state] == AcceptSets::kEmpty ? row : row | kAccepting;
}

}  // namespace fsmith::inline automata
