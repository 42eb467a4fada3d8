#include "circuit/lexer/token_automaton.h"

#include <array>
#include <map>
#include <utility>
#include <vector>

#include "circuit/ir/expr.h"

namespace fsmith::circuit {
namespace {

struct Position {
  DfaStateId state{};
  ConditionId condition{};
  bool after_newline = false;
  bool starts_token = false;

  // NOLINTNEXTLINE(readability-implicit-bool-conversion): the compiler writes that code.
  auto operator<=>(const Position&) const = default;
};

class TokenAutomatonBuilder {
 public:
  TokenAutomatonBuilder(const Scanner& scanner, const Lexer& lexer, TokenFields fields)
      : scanner_(scanner), lexer_(lexer), fields_(fields), failed_(builder_.add_state()) {
    for (const ClassId id : scanner.dfa.classes.ids()) {
      classes_.push_back(scanner.dfa.classes.members(id) - SymbolSet::single('\n'));
    }
    std::erase(classes_, SymbolSet());
    classes_.push_back(SymbolSet::single('\n'));
  }

  Nfa run() && {
    builder_.add_edge(failed_, SymbolSet::all(), failed_);
    set_bits(failed_, index_of(TokenFlag::Failed), 1);
    builder_.add_start(fields_.context_bits == 0 ? add_entry({}) : add_context_reader(),
                       StartKind::Anchored);
    while (!pending_.empty()) {
      const Position position = pending_.back();
      pending_.pop_back();
      expand(position);
    }
    return std::move(builder_).build(fields_.count());
  }

 private:
  NfaStateId add_context_reader() {
    const NfaStateId reader = builder_.add_state();
    SymbolSet others = SymbolSet::all();
    for (const ConditionId condition : lexer_.conditions.ids()) {
      for (const ScanContext context : {ScanContext{condition, false}, {condition, true}}) {
        builder_.add_edge(reader, SymbolSet::single(context.number()), add_entry(context));
        others = others - SymbolSet::single(context.number());
      }
    }
    builder_.add_edge(reader, others, failed_);
    return reader;
  }

  NfaStateId add_entry(ScanContext context) {
    const NfaStateId entry = builder_.add_state();
    for (const SymbolSet& symbols : classes_) {
      builder_.add_edge(entry, symbols, first_of_token(context, symbols.example()));
    }
    return entry;
  }

  NfaStateId first_of_token(ScanContext context, Symbol symbol) {
    return state_for(
        {scanner_.next(scanner_.entry(context), symbol), context.condition, symbol == '\n', true});
  }

  NfaStateId state_for(const Position& position) {
    const auto [entry, is_new] = states_.try_emplace(position);
    if (is_new) {
      entry->second = builder_.add_state();
      pending_.push_back(position);
    }
    return entry->second;
  }

  void expand(const Position& position) {
    const NfaStateId from = states_.at(position);
    const std::optional<RuleNumber> rule = scanner_.rule(position.state);
    ScanContext following{position.condition};
    set_bits(from, index_of(TokenFlag::Starts), position.starts_token ? 1 : 0);
    if (rule) {
      following = following.after(lexer_.rules[*rule], position.after_newline ? '\n' : ' ');
      set_bits(from, index_of(TokenFlag::Accepts), 1);
      set_bits(from, index_of(TokenFlag::Dropped), lexer_.rules[*rule].is_dropped ? 1 : 0);
      set_bits(from, TokenFields::kFlags, index_of(*rule));
      set_bits(from, TokenFields::kFlags + fields_.rule_bits,
               fields_.context_bits == 0 ? 0 : following.number());
    }
    for (const SymbolSet& symbols : classes_) {
      const Symbol symbol = symbols.example();
      const DfaStateId target = scanner_.next(position.state, symbol);
      if (target != scanner_.dead) {
        builder_.add_edge(from, symbols, state_for({target, position.condition, symbol == '\n'}));
      } else {
        builder_.add_edge(from, symbols, rule ? first_of_token(following, symbol) : failed_);
      }
    }
  }

  void set_bits(NfaStateId state, std::size_t lowest, std::size_t value) {
    for (std::size_t bit = lowest; value != 0; ++bit, value >>= 1U) {
      if (value % 2 == 1) {
        builder_.add_accept(state, {static_cast<PatternId>(bit)});
      }
    }
  }

  const Scanner& scanner_;
  const Lexer& lexer_;
  TokenFields fields_;
  NfaBuilder builder_;
  NfaStateId failed_;
  std::vector<SymbolSet> classes_;
  std::map<Position, NfaStateId> states_;
  std::vector<Position> pending_;
};

}  // namespace

std::string TokenFields::name(std::size_t field) const {
  constexpr std::array<const char*, kFlags> kFlagNames{"starts", "accepts", "failed", "dropped"};
  if (field < kFlags) {
    return kFlagNames[field];
  }
  const std::size_t bit = field - kFlags;
  return bit < rule_bits ? "rule_bit" + std::to_string(bit)
                         : "context_bit" + std::to_string(bit - rule_bits);
}

TokenFields token_fields(const Scanner& scanner, const Lexer& lexer, bool restarts) {
  const bool has_contexts =
      lexer.conditions.size() > 1 || scanner.entry({}) != scanner.entry({.in_line = true});
  return {bits_for(lexer.rules.size()),
          restarts && has_contexts ? bits_for(2 * lexer.conditions.size()) : 0};
}

Nfa token_automaton(const Scanner& scanner, const Lexer& lexer, TokenFields fields) {
  return TokenAutomatonBuilder(scanner, lexer, fields).run();
}

}  // namespace fsmith::circuit
