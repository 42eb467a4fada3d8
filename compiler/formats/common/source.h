// What every reader produces: an NFA, and what its patterns and states are called.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "automata/alphabet.h"
#include "automata/lexer/lexer.h"
#include "automata/nfa/nfa.h"
#include "support/diagnostic.h"

namespace fsmith::formats {

// Either `file` or `expressions` is given.
struct SourceRequest {
  std::optional<std::filesystem::path> file;
  std::vector<std::string> expressions;  // Bare regexes.
  std::optional<std::string> format;     // By default it follows from extension and content.
  std::optional<Mode> mode;              // By default it follows from the format.
  bool literal = false;                  // The patterns are fixed strings.
  bool ignore_case = false;
  bool utf = false;
  bool skip_unsupported = false;
  std::vector<std::string> starts;  // Names of start states, in place of those that the file marks.
  bool split_labels = false;        // A label such as `a,b` means "a or b".
  std::vector<std::string> drops;   // A lexer's rules whose tokens are left out.
};

struct PatternInfo {
  std::string text;  // As the user wrote it. An automaton's patterns have its file's name.
  std::optional<std::string> id;
  std::optional<std::string> name;
  bool skipped = false;  // Unsupported and left out: it keeps its number and never matches.
  std::optional<Location> where;
};

struct Source {
  Nfa nfa;  // Without assertions, and with the starts that `mode` asks for.
  Mode mode = Mode::Search;
  Alphabet alphabet;
  IdVector<PatternId, PatternInfo> patterns;
  IdVector<NfaStateId, std::string> state_names;  // Empty unless the user named the states.
  std::optional<Lexer> lexer;                     // If the patterns are the rules of one.
  SourceRequest request;                          // What it was loaded with.

  // The user's name for the state, or q0, q1 and so on.
  [[nodiscard]] std::string state_name(NfaStateId state) const {
    const std::size_t number = index_of(state);
    return number < state_names.size() ? state_names[state]
                                       : std::to_string(number).insert(0, 1, 'q');
  }
};

}  // namespace fsmith::formats
