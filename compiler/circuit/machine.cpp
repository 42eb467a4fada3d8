#include "circuit/machine.h"

namespace fsmith {

Ends add_dfa_machine(Pipeline& pipeline, Encoding encoding, const Dfa& dfa,
                     const MachineStyle& style) {
  switch (encoding) {
    case Encoding::Binary:
      return add_binary_machine(pipeline, dfa, style);
    case Encoding::Gray:
      return add_gray_machine(pipeline, dfa, style);
    case Encoding::Rom:
      return add_rom_machine(pipeline, dfa, style);
    default:
      return add_onehot_machine(pipeline, dfa, style);
  }
}

std::map<Accept, std::vector<DfaStateId>> accepting_states(const Dfa& dfa) {
  std::map<Accept, std::vector<DfaStateId>> states;
  for (const DfaStateId state : dfa.states()) {
    for (const Accept& accept : dfa.accepts(state)) {
      states[accept].push_back(state);
    }
  }
  return states;
}

}  // namespace fsmith
