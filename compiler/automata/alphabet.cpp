#include "automata/alphabet.h"

#include <algorithm>
#include <utility>

namespace fsmith::inline automata {

Alphabet::Alphabet(std::vector<std::string> names)
    : names_(std::move(names)),
      named_(std::ranges::any_of(names_, [](const std::string& name) { return name.size() != 1; })),
      symbols_() {
  for (std::size_t i = 0; i < names_.size(); ++i) {
    symbols_.insert(named_ ? static_cast<Symbol>(i) : static_cast<Symbol>(names_[i].front()));
  }
}

std::optional<Symbol> Alphabet::find(std::string_view name) const {
  if (named_) {
    const auto found = std::ranges::find(names_, name);
    return found == names_.end() ? std::nullopt
                                 : std::optional(static_cast<Symbol>(found - names_.begin()));
  }
  if (name.size() == 1 && symbols_.contains(static_cast<Symbol>(name.front()))) {
    return static_cast<Symbol>(name.front());
  }
  return std::nullopt;
}

}  // namespace fsmith::inline automata
