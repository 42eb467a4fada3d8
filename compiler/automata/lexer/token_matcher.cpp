#include "automata/lexer/token_matcher.h"

#include <algorithm>

namespace fsmith::inline automata {
namespace {

// Each costs a step for every byte. Forgetting one costs only time.
constexpr std::size_t kMostDoomedStates = 16;

}  // namespace

TokenMatcher::TokenMatcher(const Scanner& scanner, const Lexer& lexer,
                           std::optional<std::size_t> backup)
    : scanner_(&scanner), lexer_(&lexer), backup_(backup), state_(scanner.entry({})) {}

void TokenMatcher::feed(std::string_view bytes, const TokenSink& sink) {
  held_ += bytes;
  scan(sink);
  if (token_.is_overflow) {
    matched_ = held_.size();
    scanned_ = held_.size();
  }
  take(matched_);
  held_.erase(0, taken_);
  scanned_ -= taken_;
  matched_ = 0;
  taken_ = 0;
}

void TokenMatcher::finish(const TokenSink& sink) {
  while (!token_.is_overflow && (token_.length > 0 || taken_ < held_.size())) {
    end_token(sink);
    scan(sink);
  }
  if (token_.is_overflow) {
    take(held_.size());
    sink(token_, text_);
  }
  *this = TokenMatcher(*scanner_, *lexer_, backup_);
}

std::vector<Token> TokenMatcher::match(std::string_view frame) {
  std::vector<Token> tokens;
  const TokenSink add = [&](const Token& token, std::string_view) { tokens.push_back(token); };
  feed(frame, add);
  finish(add);
  return tokens;
}

void TokenMatcher::scan(const TokenSink& sink) {
  while (!token_.is_overflow && scanned_ < held_.size()) {
    if (!step(static_cast<Symbol>(held_[scanned_]))) {
      end_token(sink);
    }
  }
}

// Whether the match can go on.
bool TokenMatcher::step(Symbol symbol) {
  state_ = scanner_->next(state_, symbol);
  if (state_ == scanner_->dead || !step_doomed(symbol)) {
    return false;
  }
  ++scanned_;
  if (const std::optional<RuleNumber> rule = scanner_->rule(state_)) {
    token_.rule = *rule;
    matched_ = scanned_;
    matched_state_ = state_;
    doomed_at_match_ = doomed_;
  }
  return true;
}

// Whether the match stays apart from them. One that joins a failed match fails where that one did,
// after a later token's end, so its back-up is the shorter and cannot be an overflow.
bool TokenMatcher::step_doomed(Symbol symbol) {
  for (DfaStateId& doomed : doomed_) {
    doomed = scanner_->next(doomed, symbol);
  }
  std::erase(doomed_, scanner_->dead);
  return std::ranges::find(doomed_, state_) == doomed_.end();
}

void TokenMatcher::end_token(const TokenSink& sink) {
  if (backup_ && scanned_ - matched_ > *backup_) {
    token_.rule = kUnmatchedRule;
    token_.is_overflow = true;
    return;
  }
  take(matched_);
  const LexerRule& rule = lexer_->rules[token_.rule];
  if (!rule.is_dropped) {
    sink(token_, text_);
  }
  context_ = context_.after(rule, last_taken_);
  doomed_ = doomed_at_match_;
  if (scanned_ > matched_ && doomed_.size() < kMostDoomedStates) {
    doomed_.push_back(matched_state_);
  }
  begin_token();
}

void TokenMatcher::take(std::size_t end) {
  if (end == taken_) {
    return;
  }
  text_.append(held_, taken_, std::min(end - taken_, kMostTextBytes - text_.size()));
  token_.length += end - taken_;
  last_taken_ = static_cast<Symbol>(held_[end - 1]);
  taken_ = end;
}

void TokenMatcher::begin_token() {
  token_ = {.offset = token_.offset + token_.length};
  text_.clear();
  scanned_ = matched_;
  state_ = scanner_->entry(context_);
}

}  // namespace fsmith::inline automata
