// The software tokenizer: what every lexer's circuit must agree with.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "automata/lexer/lexer.h"
#include "automata/lexer/scanner.h"

namespace fsmith::inline automata {

struct Token {
  RuleNumber rule{};
  std::uint64_t offset = 0;  // The bytes of the frame before it.
  std::uint64_t length = 0;
  bool is_overflow = false;  // It is then of rule 0, and takes the rest of the frame.

  bool operator==(const Token&) const = default;
};

// Takes frames one after another, each in as many pieces as the caller likes. Of a frame it holds
// only the bytes that it may have to scan again. The scanner and the lexer must outlive it.
class TokenMatcher {
 public:
  static constexpr std::size_t kMostTextBytes = 256;

  // `text` is the token's first kMostTextBytes bytes.
  using TokenSink = std::function<void(const Token&, std::string_view text)>;

  // A back-up of more than `backup` bytes is an overflow.
  TokenMatcher(const Scanner& scanner, const Lexer& lexer,
               std::optional<std::size_t> backup = std::nullopt);

  // Tokens reach `sink` in order, except those of dropped rules.
  void feed(std::string_view bytes, const TokenSink& sink);
  // Ends the frame.
  void finish(const TokenSink& sink);

  // A whole frame at once.
  std::vector<Token> match(std::string_view frame);

 private:
  void scan(const TokenSink& sink);
  bool step(Symbol symbol);
  bool step_doomed(Symbol symbol);
  void end_token(const TokenSink& sink);
  void take(std::size_t end);
  void begin_token();

  const Scanner* scanner_;
  const Lexer* lexer_;
  std::optional<std::size_t> backup_;

  ScanContext context_;
  Token token_;  // As far as its bytes have been taken.
  std::string text_;
  Symbol last_taken_ = 0;

  // In `held_`: the bytes taken into tokens, those of the longest match so far, and those scanned.
  std::string held_;
  std::size_t taken_ = 0;
  std::size_t matched_ = 0;
  std::size_t scanned_ = 0;
  DfaStateId state_{};
  DfaStateId matched_state_{};

  // The states that earlier, failed matches were in at the same place. A match that joins one will
  // fail too, so a frame full of unclosed comments is not scanned to its end once for each.
  std::vector<DfaStateId> doomed_;
  std::vector<DfaStateId> doomed_at_match_;
};

}  // namespace fsmith::inline automata
