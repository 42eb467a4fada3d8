#include "automata/dfa/access_words.h"

#include <algorithm>

namespace fsmith::inline automata {

AccessWords::AccessWords(const Dfa& dfa) : steps_(dfa.state_count()) {
  std::vector<DfaStateId> queue{Dfa::kInitial};
  for (std::size_t head = 0; head < queue.size(); ++head) {
    const DfaStateId state = queue[head];
    for (const ClassId id : dfa.classes.ids()) {
      const DfaStateId target = dfa.next(state, id);
      if (target != Dfa::kInitial && length(target) == 0) {
        steps_[index_of(target)] = {index_of(state), dfa.classes.example(id), length(state) + 1};
        queue.push_back(target);
      }
    }
  }
}

AccessWords::AccessWords(const Nfa& nfa) : steps_(nfa.state_count()) {
  IdVector<NfaStateId, bool> is_reached(nfa.state_count(), false);
  std::vector<NfaStateId> queue;
  for (const Start& start : nfa.starts()) {
    is_reached[start.state] = true;
    queue.push_back(start.state);
  }
  for (std::size_t head = 0; head < queue.size(); ++head) {
    const NfaStateId state = queue[head];
    for (const Edge& edge : nfa.edges(state)) {
      if (!is_reached[edge.target]) {
        is_reached[edge.target] = true;
        steps_[index_of(edge.target)] = {index_of(state), nfa.symbols(edge).example(),
                                         length(state) + 1};
        queue.push_back(edge.target);
      }
    }
  }
}

std::string AccessWords::last_bytes(std::size_t state, std::size_t most) const {
  std::string bytes(std::min(most, steps_[state].length), '\0');
  for (auto byte = bytes.rbegin(); byte != bytes.rend(); ++byte) {
    *byte = static_cast<char>(steps_[state].symbol);
    state = steps_[state].from;
  }
  return bytes;
}

}  // namespace fsmith::inline automata
