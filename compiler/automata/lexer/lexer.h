// What makes an NFA's patterns the rules of a lexer.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "automata/ids.h"

namespace fsmith::inline automata {

enum class ConditionId : std::uint32_t {};

// As reports give it: pattern k is rule k + 1, and rule 0 takes a byte that no other matches.
enum class RuleNumber : std::uint32_t {};

inline constexpr RuleNumber kUnmatchedRule{0};
inline constexpr std::size_t kMaxConditions = 128;
inline constexpr std::size_t kMaxRules = 65'535;

constexpr RuleNumber rule_number(PatternId pattern) {
  return static_cast<RuleNumber>(index_of(pattern) + 1);
}

// The NFA states from which a token is matched. The NFA's own starts are not used.
struct StartCondition {
  std::string name;
  NfaStateId at_line_start{};
  NfaStateId in_line{};
};

struct LexerRule {
  std::optional<ConditionId> begins;  // The condition that follows its tokens.
  bool is_dropped = false;
};

struct Lexer {
  IdVector<ConditionId, StartCondition> conditions;  // Each frame starts in the first.
  IdVector<RuleNumber, LexerRule> rules;             // With rule 0.
};

}  // namespace fsmith::inline automata
