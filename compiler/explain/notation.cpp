#include "explain/notation.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/common/labels/words.h"
#include "formats/common/rule_label.h"
#include "support/escape.h"

namespace fsmith::explain {
namespace {

constexpr std::size_t kMostStatesForSets = 8;
constexpr std::size_t kMostSingleColumns = 8;
constexpr std::size_t kLetterCount = 26;

constexpr NameTable<Follower, 5> kFollowerPhrases{{{"the end", Follower::End},
                                                   {"a final newline", Follower::FinalNewline},
                                                   {"an inner newline", Follower::InnerNewline},
                                                   {"a word byte", Follower::WordByte},
                                                   {"another byte", Follower::OtherByte}}};

// A, ..., Z, AA, AB, ...
std::string letters(std::size_t number) {
  std::string name;
  for (std::size_t rest = number + 1; rest > 0; rest = (rest - 1) / kLetterCount) {
    name.insert(name.begin(), static_cast<char>('A' + (rest - 1) % kLetterCount));
  }
  return name;
}

// In quotes if it could be taken for a part of the notation around it.
std::string unmistakable(std::string_view name) {
  const bool is_plain = !name.empty() && name.find_first_of(" ,{}") == std::string_view::npos &&
                        name != "∅" && name != "ε";
  return is_plain ? printable(name) : '"' + printable(name) + '"';
}

std::string condition(Followers before) {
  std::vector<std::string_view> phrases;
  for (const auto& [phrase, follower] : kFollowerPhrases) {
    if (before.contains(follower)) {
      phrases.push_back(phrase);
    }
  }
  return before == Followers::any() ? "" : fmt::format(" before {}", fmt::join(phrases, " or "));
}

}  // namespace

Notation::Notation(const formats::Source& source, const Construction& construction,
                   const NotationOptions& options)
    : source_(source),
      construction_(construction),
      naming_(options.naming.value_or(source.nfa.state_count() <= kMostStatesForSets
                                          ? StateNaming::Sets
                                          : StateNaming::Letters)),
      max_rows_(options.max_rows) {
  const SymbolClasses& classes = construction.dfa.classes;
  const Alphabet& alphabet = source.alphabet;
  if (alphabet.is_declared() && alphabet.names().size() <= kMostSingleColumns) {
    for (const std::string& name : alphabet.names()) {
      const Symbol member = alphabet.find(name).value_or(0);
      columns_.push_back({symbol(member), member, classes.class_of(member)});
    }
    return;
  }
  for (const ClassId id : classes.ids()) {
    columns_.push_back({class_label(classes.members(id)), classes.example(id), id});
  }
}

std::string Notation::nfa_state(NfaStateId state) const {
  return unmistakable(source_.state_name(state));
}

std::string Notation::set(const NfaStates& members) const {
  const auto name = [&](std::size_t i) { return nfa_state(members[i]); };
  return members.empty() ? "∅" : '{' + listed(members.size(), name, ",") + '}';
}

std::string Notation::bits(DfaStateId state) const {
  const std::size_t count = source_.nfa.state_count();
  std::string digits(std::min(count, max_rows_), '0');
  for (const NfaStateId member : construction_.members(state)) {
    if (index_of(member) < digits.size()) {
      digits[digits.size() - 1 - index_of(member)] = '1';
    }
  }
  return count > max_rows_ ? "…" + digits : digits;
}

std::string Notation::dfa_state(DfaStateId state) const {
  if (naming_ == StateNaming::Letters) {
    return letters(index_of(state));
  }
  const NfaStates members = construction_.members(state);
  const bool as_set = naming_ == StateNaming::Sets;
  const std::string name = as_set ? set(members) : bits(state);
  // Names that are cut short could be equal, and the number keeps them apart.
  const bool is_cut = (as_set ? members.size() : source_.nfa.state_count()) > max_rows_;
  return is_cut ? fmt::format("{}#{}", name, index_of(state)) : name;
}

std::string Notation::minimal_state(DfaStateId state) {
  return fmt::format("M{}", index_of(state));
}

std::string Notation::symbol(Symbol symbol) const {
  return unmistakable(formats::symbol_name(symbol, source_.alphabet));
}

std::string Notation::class_label(const SymbolSet& symbols) const {
  const std::vector<Symbol> members = symbols.symbols();
  if (members.size() > 1 && !source_.alphabet.is_named()) {
    return to_string(symbols);
  }
  return listed(
      members.size(), [&](std::size_t i) { return symbol(members[i]); }, ",");
}

bool Notation::spells_accepts() const {
  return source_.lexer || source_.patterns.size() > 1 || source_.nfa.lookahead() > 0;
}

std::string Notation::accepts(std::span<const Accept> accepts) const {
  const auto phrase = [&](std::size_t i) {
    if (source_.lexer) {
      return formats::rule_label(source_, rule_number(accepts[i].pattern));
    }
    const std::string what = source_.patterns.size() > 1
                                 ? fmt::format("pattern {}", index_of(accepts[i].pattern))
                                 : "yes";
    return what + condition(accepts[i].before);
  };
  return listed(accepts.size(), phrase, ", ");
}

std::string Notation::listed(std::size_t count, const std::function<std::string(std::size_t)>& name,
                             std::string_view separator) const {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < std::min(count, max_rows_); ++i) {
    names.push_back(name(i));
  }
  if (count > max_rows_) {
    names.push_back(fmt::format("… {} more", count - max_rows_));
  }
  return fmt::format("{}", fmt::join(names, separator));
}

void Notation::add_table(Document::Section& section, Document::Row header, std::size_t count,
                         const std::function<Document::Row(std::size_t)>& make_row) const {
  Document::Table table{.header = std::move(header)};
  for (std::size_t i = 0; i < std::min(count, max_rows_); ++i) {
    table.rows.push_back(make_row(i));
  }
  section.blocks.emplace_back(std::move(table));
  if (count > max_rows_) {
    section.blocks.emplace_back(fmt::format(
        "Cut short: these are the first {} of {} rows. --max-rows shows more.", max_rows_, count));
  }
}

}  // namespace fsmith::explain
