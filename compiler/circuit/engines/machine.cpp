#include "circuit/engines/machine.h"

namespace fsmith::circuit {

std::map<Accept, std::vector<DfaStateId>> accepting_states(const Dfa& dfa) {
  std::map<Accept, std::vector<DfaStateId>> states;
  for (const DfaStateId state : dfa.states()) {
    for (const Accept& accept : dfa.accepts(state)) {
      states[accept].push_back(state);
    }
  }
  return states;
}

}  // namespace fsmith::circuit
