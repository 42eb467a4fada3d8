#include "explain/sections/trace.h"

#include <fmt/core.h>

#include <utility>

#include "automata/match/matcher.h"
#include "explain/sections/sections.h"
#include "support/escape.h"

namespace fsmith::explain {
namespace {

std::string verdict(const Notation& notation, const WordTrace& trace) {
  const bool searches = notation.source().mode == Mode::Search;
  if (trace.matched.empty()) {
    return searches ? "The word holds no match." : "The word is rejected.";
  }
  if (notation.source().lexer) {
    const Accept winner{trace.matched.front()};
    return "The word is one token, of " + notation.accepts({&winner, 1}) + '.';
  }
  std::string text = searches ? "The word holds a match" : "The word is accepted";
  if (notation.source().patterns.size() > 1) {
    const auto pattern = [&](std::size_t i) {
      return fmt::format("pattern {}", index_of(trace.matched[i]));
    };
    text += ": " + notation.listed(trace.matched.size(), pattern, ", ");
  }
  return text + '.';
}

}  // namespace

WordTrace trace_word(const formats::Source& source, const Construction& construction,
                     std::string word) {
  const Dfa& dfa = construction.dfa;
  std::vector<DfaStateId> states{Dfa::kInitial};
  for (const char byte : word) {
    const auto symbol = static_cast<Symbol>(byte);
    if (!source.alphabet.symbols().contains(symbol)) {
      throw Error(ExitStatus::BadInput,
                  fmt::format("symbol {} of the word to trace, {}, is not in the alphabet",
                              states.size(), quoted_bytes({&byte, 1})),
                  "use only symbols of " + to_string(source.alphabet.symbols()));
    }
    states.push_back(dfa.next(states.back(), dfa.classes.class_of(symbol)));
  }
  std::vector<PatternId> matched = Matcher(source.nfa, source.mode).match(word).matched;
  return {std::move(word), std::move(states), std::move(matched)};
}

Document::Section trace_section(const Notation& notation, const WordTrace& trace) {
  const Construction& construction = notation.construction();
  const auto row = [&](std::size_t i) {
    const DfaStateId state = trace.states[i];
    return Document::Row{std::to_string(i),
                         i == 0 ? "" : notation.symbol(static_cast<Symbol>(trace.word[i - 1])),
                         notation.set(construction.members(state)),
                         notation.dfa_state(state),
                         Notation::minimal_state(construction.merged_into[state]),
                         notation.accepts(construction.dfa.accepts(state))};
  };
  Document::Section section{.id = "trace", .title = "The path of the word"};
  notation.add_table(section, {"step", "symbol", "NFA", "DFA", "minimal DFA", "accepts"},
                     trace.states.size(), row);
  section.blocks.emplace_back(verdict(notation, trace));
  return section;
}

}  // namespace fsmith::explain
