// The steps that set matchers, tokenizers and plain machines apart. driver/passes.cpp takes them in
// order.
#pragma once

#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "automata/dfa/dfa.h"
#include "automata/nfa/nfa.h"
#include "circuit/ir/circuit.h"
#include "circuit/ir/naming.h"

namespace fsmith::circuit {

struct Machine {
  Encoding encoding = Encoding::Subset;
  std::vector<PatternId> patterns;
  std::variant<Nfa, Dfa> automaton;
  IdVector<NfaStateId, StateLabel> labels;  // Empty if the states go by their numbers.
};

// No pattern is in two machines.
using Plan = std::vector<Machine>;

class Recipe {
 public:
  Recipe(Nfa first, const CircuitOptions& chosen) : nfa(std::move(first)), options(chosen) {}
  virtual ~Recipe() = default;
  Recipe(const Recipe&) = delete;
  Recipe& operator=(const Recipe&) = delete;

  // The DFAs that may be wanted, if any. Throws DfaBlowUp if one that is needed passes the limits.
  virtual Plan make_dfas() = 0;
  // The plans that are worth building, given those DFAs once they are minimal. Each has every
  // pattern.
  virtual std::vector<Plan> encode(Plan minimal) = 0;
  [[nodiscard]] virtual Circuit build(const Plan& plan) const = 0;

  const Nfa nfa;  // What the machines must do.
  const CircuitOptions options;
  std::vector<std::string> output_names;  // Of the patterns of `nfa`, if they are not the source's.
};

inline std::vector<PatternId> first_patterns(std::size_t count) {
  std::vector<PatternId> patterns;
  for (const PatternId pattern : IdRange<PatternId>(count)) {
    patterns.push_back(pattern);
  }
  return patterns;
}

}  // namespace fsmith::circuit
