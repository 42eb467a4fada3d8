// The bare textbook machine: one symbol a clock in, a Moore output for each pattern out.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "automata/alphabet.h"
#include "automata/nfa/nfa.h"
#include "circuit/ir/summary.h"
#include "circuit/options/options.h"

namespace fsmith::circuit {

enum class PlainStateId : std::uint32_t {};

struct PlainEdge {
  SymbolSet symbols;  // Values of the port `symbol`.
  PlainStateId target{};
};

struct PlainState {
  std::string name;  // Letters, digits and underscores; not always unique.
  std::string comment;
  bool is_initial = false;
  bool is_always_active = false;  // A floating start, in the subset encoding.
  std::vector<PlainEdge> edges;
  std::vector<PatternId> matches;
};

// With `binary` and `gray` the register holds a state's code. With `onehot` and `subset` it has a
// bit for each state.
struct PlainMachine {
  Encoding encoding = Encoding::Binary;
  std::size_t pattern_count = 0;
  std::size_t symbol_bits = 8;
  std::vector<std::string> symbol_names;  // Empty if the symbols are bytes.
  IdVector<PlainStateId, PlainState> states;

  [[nodiscard]] bool has_bit_for_each_state() const {
    return row_of(encoding).plain == PlainCode::BitForEachState;
  }
  [[nodiscard]] std::uint32_t code_of(PlainStateId state) const;
  [[nodiscard]] CircuitSummary summary() const;
};

// For each value of the port `symbol`, the byte that it stands for: the alphabet in its order, and
// a byte outside it for each value that is left over.
std::vector<Symbol> plain_symbols(const Alphabet& alphabet);

// `state_names` is empty unless the user named the NFA's states. A DFA's states are in the order
// of the minimal DFA over the alphabet. Throws DfaBlowUp like `build_circuit`.
PlainMachine build_plain_machine(const Nfa& nfa, const Alphabet& alphabet,
                                 const IdVector<NfaStateId, std::string>& state_names,
                                 const CircuitOptions& options);

}  // namespace fsmith::circuit
