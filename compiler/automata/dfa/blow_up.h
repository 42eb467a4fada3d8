// The error for a DFA that passes a limit, and the search for the patterns at fault.
#pragma once

#include <string>
#include <vector>

#include "automata/dfa/subset_table.h"
#include "automata/nfa/nfa.h"
#include "support/diagnostic.h"

namespace fsmith::inline automata {

class DfaBlowUp : public Error {
 public:
  DfaBlowUp(std::string message, std::string hint, std::vector<PatternId> culprits);

  // The patterns most to blame, the worst first.
  [[nodiscard]] const std::vector<PatternId>& culprits() const { return culprits_; }

 private:
  std::vector<PatternId> culprits_;
};

// The few patterns whose states vary most among the subsets found so far.
std::vector<PatternId> find_culprits(const Nfa& nfa, const SubsetTable& subsets);

}  // namespace fsmith::inline automata
