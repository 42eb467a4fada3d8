#include "formats/nfa/nfa_symbols.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>
#include <variant>

#include "formats/common/byte_classes.h"
#include "formats/common/labels/named_states.h"
#include "formats/common/labels/words.h"
#include "regex/pattern_error.h"

namespace fsmith::formats {
namespace {

bool is_empty_edge(const NfaWord& word) {
  return !word.quoted && names_empty_edge(word.text);
}

bool is_byte_class(const NfaWord& word) {
  return !word.quoted && word.text.size() > 1 && (word.text[0] == '[' || word.text[0] == '\\');
}

SymbolSet parse_byte_class(const NfaLine& line, const NfaWord& word) {
  try {
    return parse_class_word(word.text);
  } catch (const regex::PatternError& error) {
    throw error.located(line.locate(word));
  }
}

const std::string& checked_name(const NfaLine& line, const NfaWord& word) {
  if (word.text.empty()) {
    throw line.error(word, "a symbol's name cannot be empty", "the empty move is eps");
  }
  if (word.text.size() > 1) {
    line.require_one_name(word);
  }
  return word.text;
}

std::vector<std::string> symbol_names(const NfaLine& line, const NfaWord& word) {
  return is_byte_class(word) ? byte_names(parse_byte_class(line, word))
                             : std::vector{checked_name(line, word)};
}

Symbol find_symbol(const NfaLine& line, const NfaWord& word, const std::string& name,
                   const Alphabet& alphabet) {
  const std::optional<Symbol> symbol = alphabet.find(name);
  if (!symbol) {
    throw line.error(word,
                     fmt::format("the symbol {} is not in the alphabet", NfaWord{name}.shown()),
                     "add it to the alphabet line, or correct it; symbols are separated by spaces");
  }
  return *symbol;
}

SymbolSet symbols_in(const NfaLine& line, const NfaWord& word, const Alphabet& alphabet) {
  if (!is_byte_class(word)) {
    return SymbolSet::single(find_symbol(line, word, checked_name(line, word), alphabet));
  }
  const SymbolSet bytes = parse_byte_class(line, word);
  const bool is_negated = word.text.starts_with("[^");
  if (!alphabet.is_named() && (is_negated || alphabet.symbols().contains(bytes))) {
    return bytes & alphabet.symbols();
  }
  if (is_negated) {
    throw line.error(word, "a negated class needs an alphabet of single bytes",
                     "list the symbols by name");
  }
  SymbolSet symbols;
  for (const std::string& name : byte_names(bytes)) {
    symbols.insert(find_symbol(line, word, name, alphabet));
  }
  return symbols;
}

}  // namespace

void AlphabetCollector::declare(const NfaLine& statement) {
  if (statement.operands().empty()) {
    throw statement.error(statement.head(), "the alphabet has no symbol",
                          "list its symbols, or write: alphabet bytes");
  }
  for (const NfaWord& word : statement.operands()) {
    if (all_bytes_ || (word.is("bytes") && is_declared())) {
      throw statement.error(word, "an alphabet of all bytes takes no other symbol",
                            R"(write "bytes" in quotes for a symbol of that name)");
    }
    if (is_empty_edge(word)) {
      throw statement.error(word, fmt::format("{} is the empty move, not a symbol", word.shown()),
                            "leave it out, or put it in double quotes for a symbol of that name");
    }
    if (word.is("bytes")) {
      all_bytes_ = true;
      continue;
    }
    for (const std::string& name : symbol_names(statement, word)) {
      if (std::ranges::find(names_, name) != names_.end()) {
        throw statement.error(word,
                              fmt::format("the symbol {} is declared twice", NfaWord{name}.shown()),
                              "remove one");
      }
      add(statement, word, name);
    }
  }
}

void AlphabetCollector::use(const NfaLine& edge) {
  is_inferred_ = true;
  for (const NfaWord& word : edge.operands()) {
    if (is_empty_edge(word)) {
      continue;
    }
    if (is_byte_class(word)) {
      const SymbolSet fresh = parse_byte_class(edge, word) - used_bytes_;
      used_bytes_ |= fresh;
      for (const std::string& name : byte_names(fresh)) {
        add(edge, word, name);
      }
      continue;
    }
    add(edge, word, checked_name(edge, word));
    if (word.text.size() > 1 && !doubt_) {
      doubt_ = {fmt::format("{} is read as one named symbol, so the input is symbol numbers, "
                            "counted from 0 in the order of first use",
                            word.shown()),
                "add an alphabet line to fix the numbers; if several symbols were meant, separate "
                "them with spaces",
                edge.locate(word)};
    }
  }
}

Alphabet AlphabetCollector::finish(Diagnostics& diagnostics) && {
  if (names_.empty()) {
    return {};
  }
  if (doubt_) {
    diagnostics.warn(doubt_->message, doubt_->hint, doubt_->where);
  } else if (is_inferred_) {
    std::ranges::sort(names_);
  }
  return Alphabet(std::move(names_));
}

void AlphabetCollector::add(const NfaLine& line, const NfaWord& word, const std::string& name) {
  if (std::ranges::find(names_, name) != names_.end()) {
    return;
  }
  if (names_.size() == kSymbolCount) {
    throw too_many_symbols("merge symbols that the automaton never tells apart", line.locate(word));
  }
  names_.push_back(name);
}

EdgeLabel label_of(const NfaLine& edge, const Alphabet& alphabet) {
  EdgeLabel label;
  for (const NfaWord& word : edge.operands()) {
    if (is_empty_edge(word)) {
      label.has_empty_edge = true;
    } else {
      label.symbols |= symbols_in(edge, word, alphabet);
    }
  }
  return label;
}

}  // namespace fsmith::formats
