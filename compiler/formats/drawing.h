// States and arrows as a drawing has them, before the alphabet is known.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "automata/dfa.h"
#include "formats/reader.h"

namespace fsmith {

struct DrawnState {
  std::string key;   // What the file's arrows call it.
  std::string name;  // What the drawing shows. It may be blank, or another state's too.
  bool is_start = false;
  bool accepts = false;
};

// The choices that an arrow offers for one step.
struct DrawnLabel {
  SymbolSet bytes;
  std::vector<std::string> names;  // Of several bytes each.
  bool has_empty_move = false;
  bool has_every_symbol = false;

  void add(std::string_view symbol);
};

struct DrawnMove {
  NfaStateId from{};
  NfaStateId to{};
  DrawnLabel label;
};

struct Drawing {
  IdVector<NfaStateId, DrawnState> states;
  std::vector<DrawnMove> moves;
  std::optional<Alphabet> alphabet;  // Must hold every symbol used. None means just those.
  std::string_view how_to_start;     // How the format marks a start state, for a hint.
  std::string_view how_to_accept;
};

Source source_of(const Drawing& drawing, const SourceText& text, const ReadOptions& options,
                 Diagnostics& diagnostics);

// The place `offset` bytes into the whole text. It takes time in step with the offset.
Location place_at(const SourceText& text, std::size_t offset);

// Warns once of each doubtful label, and of no more than fit on a screen.
class LabelWarnings {
 public:
  explicit LabelWarnings(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  // `remark` goes on from "the label 'x'".
  void add(std::string_view label, std::string_view remark, std::string hint,
           const std::function<Location()>& place);

 private:
  Diagnostics& diagnostics_;
  std::set<std::string, std::less<>> labels_;
};

// The bytes of one class in PCRE's syntax, such as `[^a-z\n]`. None for any other text.
std::optional<SymbolSet> bracketed_class(std::string_view text);

// The bytes of `0-9` or `a..f`. None for any other text.
std::optional<SymbolSet> typed_range(std::string_view text);

std::string_view without_blanks(std::string_view text);

// The DFA in the form that writers take, with the same state numbers.
Nfa as_nfa(const Dfa& dfa, std::size_t pattern_count);

// The moves of one state, with those to the same target made one.
std::map<NfaStateId, DrawnLabel> arrows_from(const Nfa& nfa, NfaStateId state);

// Without `dead_state`, all but those that neither start, accept nor lead to another state.
IdVector<NfaStateId, bool> drawn_states(const Nfa& nfa, bool dead_state);

// The user's name for the state, or q0, q1 and so on.
std::string drawn_name(const Source& source, NfaStateId state);

}  // namespace fsmith
