// A lexer's rules, and which of them wins in each state of its DFA.
#include <set>

#include "automata/dfa/access_words.h"
#include "explain/sections/sections.h"
#include "support/escape.h"

namespace fsmith::explain {
namespace {

constexpr std::size_t kMostExampleBytes = 40;

std::vector<Accept> losers(const Notation& notation, DfaStateId state) {
  std::set<Accept> all;
  for (const NfaStateId member : notation.construction().members(state)) {
    const std::span<const Accept> accepts = notation.source().nfa.accepts(member);
    all.insert(accepts.begin(), accepts.end());
  }
  return {std::next(all.begin()), all.end()};
}

}  // namespace

Document::Section rules_section(const Notation& notation) {
  const formats::Source& source = notation.source();
  const Lexer& lexer = source.lexer.value();
  Document::Section section{.id = "rules", .title = "The rules"};
  section.blocks.emplace_back(
      "All rules share one NFA. A start condition is a state of it that leads to the rules "
      "which are active there.");
  const auto rule_row = [&](std::size_t i) {
    const formats::PatternInfo& pattern = source.patterns[static_cast<PatternId>(i)];
    const LexerRule& rule = lexer.rules[rule_number(static_cast<PatternId>(i))];
    return Document::Row{std::to_string(i + 1), printable(pattern.text),
                         printable(pattern.name.value_or("")),
                         rule.begins ? printable(lexer.conditions[*rule.begins].name) : "",
                         pattern.skipped ? "skipped" : (rule.is_dropped ? "dropped" : "")};
  };
  notation.add_table(section, {"rule", "pattern", "name", "begins", ""}, source.patterns.size(),
                     rule_row);
  const auto condition_row = [&](std::size_t i) {
    const StartCondition& condition = lexer.conditions[static_cast<ConditionId>(i)];
    return Document::Row{printable(condition.name), notation.nfa_state(condition.at_line_start),
                         notation.nfa_state(condition.in_line)};
  };
  notation.add_table(section, {"condition", "at the start of a line", "within a line"},
                     lexer.conditions.size(), condition_row);
  return section;
}

Document::Section winners_section(const Notation& notation) {
  const Dfa& dfa = notation.construction().dfa;
  const std::vector<DfaStateId> accepting = notation.construction().accepting_states();
  Document::Section section{.id = "winners", .title = "Which rule wins"};
  section.blocks.emplace_back(
      "The lexer reads until no rule can match, then goes back to the last accepting state that it "
      "passed. Of the rules that accept there, the earliest wins. If it passed none, one byte is a "
      "token of rule 0.");
  const AccessWords words(dfa);
  const auto row = [&](std::size_t i) {
    const DfaStateId state = accepting[i];
    const std::string cut = words.length(state) > kMostExampleBytes ? "…" : "";
    return Document::Row{
        notation.dfa_state(state), cut + quoted_bytes(words.suffix(state, kMostExampleBytes)),
        notation.accepts(dfa.accepts(state)), notation.accepts(losers(notation, state))};
  };
  notation.add_table(section, {"state", "as after", "winner", "wins over"}, accepting.size(), row);
  return section;
}

}  // namespace fsmith::explain
