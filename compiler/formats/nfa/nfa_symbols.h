// The symbols of a .nfa file: its alphabet, declared or not, and the labels of its edges.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "automata/alphabet.h"
#include "formats/nfa/nfa_line.h"

namespace fsmith::formats {

// Takes the alphabet from `alphabet` statements or, if there are none, from the edges.
class AlphabetCollector {
 public:
  void declare(const NfaLine& statement);
  void use(const NfaLine& edge);

  [[nodiscard]] bool is_declared() const { return all_bytes_ || !names_.empty(); }

  // For an alphabet that is not declared, every edge must have been given to `use`.
  Alphabet finish(Diagnostics& diagnostics) &&;

 private:
  void add(const NfaLine& line, const NfaWord& word, const std::string& name);

  bool all_bytes_ = false;
  std::vector<std::string> names_;
  SymbolSet used_bytes_;
  bool is_inferred_ = false;
  std::optional<Diagnostic> doubt_;  // About the first long name on an edge.
};

struct EdgeLabel {
  SymbolSet symbols;
  bool has_empty_edge = false;
};

EdgeLabel label_of(const NfaLine& edge, const Alphabet& alphabet);

}  // namespace fsmith::formats
