// A lexer as an ordinary matcher, so that every DFA encoding can serve it.
//
// Where a token ends, this automaton goes straight on into the next one, in the right start
// condition. Its "patterns" are the bits that say what each byte did. Only a back-up needs help.
#pragma once

#include <cstdint>

#include "automata/lexer/scanner.h"

namespace fsmith::circuit {

enum class TokenFlag : std::uint8_t {
  Starts,   // The byte is the first of a token, and the one before it the last of another.
  Accepts,  // The token may end with this byte; the other fields are for that token.
  Failed,   // No token can end here or later, and the last that could lies further back.
  Dropped,
};

// The numbers of the patterns: the flags, the bits of the rule, and those of the context after it.
struct TokenFields {
  static constexpr std::size_t kFlags = 4;

  std::size_t rule_bits = 1;
  // If there are any, each run of the automaton begins with a byte that holds its context.
  std::size_t context_bits = 0;

  [[nodiscard]] std::size_t count() const { return kFlags + rule_bits + context_bits; }
  [[nodiscard]] std::string name(std::size_t field) const;
};

// `restarts` says whether a run can begin in mid-frame.
TokenFields token_fields(const Scanner& scanner, const Lexer& lexer, bool restarts);

Nfa token_automaton(const Scanner& scanner, const Lexer& lexer, TokenFields fields);

}  // namespace fsmith::circuit
