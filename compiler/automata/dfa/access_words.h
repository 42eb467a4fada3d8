// A shortest input that leads to each state of an automaton.
#pragma once

#include <string>
#include <vector>

#include "automata/dfa/dfa.h"
#include "automata/nfa/nfa.h"

namespace fsmith::inline automata {

class AccessWords {
 public:
  explicit AccessWords(const Dfa& dfa);
  // The NFA must have no empty edges.
  explicit AccessWords(const Nfa& nfa);

  [[nodiscard]] std::size_t length(IdType auto state) const {
    return steps_[index_of(state)].length;
  }
  [[nodiscard]] std::string word(IdType auto state) const { return suffix(state, length(state)); }
  // The word's last `most` bytes.
  [[nodiscard]] std::string suffix(IdType auto state, std::size_t most) const {
    return last_bytes(index_of(state), most);
  }

 private:
  struct Step {
    std::size_t from = 0;
    Symbol symbol = 0;
    std::size_t length = 0;
  };

  [[nodiscard]] std::string last_bytes(std::size_t state, std::size_t most) const;

  std::vector<Step> steps_;
};

}  // namespace fsmith::inline automata
