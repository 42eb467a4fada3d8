#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "automata/dfa/blow_up.h"
#include "automata/lexer/scanner.h"
#include "formats/flex/flex_action.h"
#include "support/escape.h"

namespace fsmith::formats {
namespace {

// Looking for useless rules is not worth a long wait.
constexpr DfaLimits kWarningLimits{100'000, std::size_t{1} << 27U};

// Gathers the rules that win in some state, a start condition at a time.
class Winners {
 public:
  Winners(const Scanner& scanner, const Lexer& lexer)
      : scanner_(scanner),
        is_visited_(scanner.dfa.state_count(), false),
        wins_(lexer.rules.size(), false) {
    wins_[kUnmatchedRule] = true;
  }

  [[nodiscard]] bool has(RuleNumber rule) const { return wins_[rule]; }

  // Those that no earlier call returned.
  std::vector<RuleNumber> new_in(ConditionId condition) {
    std::vector<RuleNumber> rules;
    visit(scanner_.entry({condition, false}));
    visit(scanner_.entry({condition, true}));
    while (!pending_.empty()) {
      const DfaStateId state = pending_.back();
      pending_.pop_back();
      if (const RuleNumber rule = scanner_.rule(state).value_or(kUnmatchedRule); !has(rule)) {
        wins_[rule] = true;
        rules.push_back(rule);
      }
      for (const ClassId id : scanner_.dfa.classes.ids()) {
        visit(scanner_.dfa.next(state, id));
      }
    }
    return rules;
  }

 private:
  void visit(DfaStateId state) {
    if (!is_visited_[state]) {
      is_visited_[state] = true;
      pending_.push_back(state);
    }
  }

  const Scanner& scanner_;
  IdVector<DfaStateId, bool> is_visited_;
  IdVector<RuleNumber, bool> wins_;
  std::vector<DfaStateId> pending_;
};

}  // namespace

void warn_of_useless_rules(const Source& source, Diagnostics& diagnostics) try {
  const Lexer& lexer = source.lexer.value();
  const Scanner scanner = build_scanner(source.nfa, lexer, kWarningLimits);
  Winners winners(scanner, lexer);
  for (std::vector<ConditionId> entered{ConditionId{0}}; !entered.empty();) {
    const ConditionId condition = entered.back();
    entered.pop_back();
    for (const RuleNumber rule : winners.new_in(condition)) {
      entered.push_back(lexer.rules[rule].begins.value_or(condition));
    }
  }

  // Whatever is new now wins only in a condition that is never entered.
  for (const ConditionId condition : lexer.conditions.ids()) {
    const std::vector<RuleNumber> rules = winners.new_in(condition);
    if (!rules.empty()) {
      const RuleNumber first = std::ranges::min(rules);
      const std::string others =
          rules.size() > 1 ? fmt::format(" and {} more", rules.size() - 1) : "";
      diagnostics.warn(
          fmt::format("rule {}{} can never match: the start condition {} is never entered",
                      index_of(first), others, printable(lexer.conditions[condition].name)),
          "each frame starts in INITIAL, and only a BEGIN in a rule's action leaves it",
          source.patterns[static_cast<PatternId>(index_of(first) - 1)].where);
    }
  }

  for (const PatternId id : source.patterns.ids()) {
    if (!winners.has(rule_number(id)) && !source.patterns[id].skipped) {
      diagnostics.warn(
          fmt::format("rule {} can never match", index_of(rule_number(id))),
          "if earlier rules take all its tokens, move it before them; no token is empty",
          source.patterns[id].where);
    }
  }
} catch (const DfaBlowUp&) {
  diagnostics.note("the lexer is too large to check for rules that can never match");
}

}  // namespace fsmith::formats
