#include "formats/table/table_definitions.h"

#include <fmt/core.h>

#include <utility>

#include "formats/common/labels/table_cell.h"
#include "formats/common/plain_text.h"
#include "formats/table/grid/table_split.h"
#include "support/sorted.h"

namespace fsmith::formats {
namespace {

// Without a list's bullet, bold type, mathematics or a sentence's end.
std::string plain_sentence(std::string_view line) {
  line = without_blanks(line);
  for (const std::string_view bullet : {"- ", "* ", "• ", "\\item "}) {
    line.remove_prefix(line.starts_with(bullet) ? bullet.size() : 0);
  }
  std::string text = plain_cell(without_markup(line));
  for (std::size_t at = text.find("**"); at != std::string::npos; at = text.find("**", at)) {
    text.erase(at, 2);
  }
  std::erase(text, '`');
  text.resize(text.find_last_not_of(".,;\\ \t") + 1);
  return text;
}

// `Q = {p, q}, F = {q}` has two.
std::vector<std::string> clauses_of(std::string_view sentence) {
  const std::vector<std::string_view> sides = split_outside_brackets(sentence, "=");
  std::vector<std::string> clauses{std::string(sides.front())};
  for (std::size_t i = 1; i < sides.size(); ++i) {
    const std::string_view side = sides[i].substr(0, sides[i].find_last_not_of(" \t") + 1);
    std::string_view key;
    if (i + 1 < sides.size()) {
      key = without_blanks(split_outside_brackets(side, ",;").back());
      key = defined_by(key) ? key : split_outside_brackets(key, " \t").back();
    }
    const std::string_view value = side.substr(0, side.size() - key.size());
    clauses.back() += fmt::format("={}", value.substr(0, value.find_last_not_of(",; \t") + 1));
    if (i + 1 < sides.size()) {
      clauses.emplace_back(key);
    }
  }
  return clauses;
}

bool is_delta(std::string_view name) {
  return is_listed(name.substr(0, name.find_first_of("_'")), " δ Δ 𝛿 ∂ delta \\delta d f t ");
}

// The parts between the parentheses that end the text.
std::vector<std::string> arguments_in(std::string_view text) {
  const std::size_t open = text.find('(');
  std::vector<std::string> arguments;
  if (open != std::string_view::npos && text.ends_with(')')) {
    for (const auto part :
         split_outside_brackets(text.substr(open + 1, text.size() - open - 2), ",")) {
      arguments.emplace_back(without_blanks(part));
    }
  }
  return arguments;
}

struct Clause {
  std::string_view key;
  std::string_view value;
};

std::optional<Clause> split_clause(std::string_view clause) {
  for (const std::string_view sign : {"=", ":", "->", "→", " is ", " are "}) {
    const bool is_arrow = sign == "->" || sign == "→";
    const std::size_t at =
        clause.find(sign, clause.find('(') < clause.find(sign) ? clause.find(')') : 0);
    if (at == std::string_view::npos) {
      continue;
    }
    const Clause parts{without_blanks(clause.substr(0, at)),
                       without_blanks(clause.substr(at + sign.size()))};
    // In a table's own lines, these signs are symbols or marks, and stand apart as cells do.
    const bool has_gap_before = clause.substr(0, at + 1).find("  ") != std::string_view::npos;
    const bool has_gap_after = clause.find("  ", at + 1) != std::string_view::npos;
    const bool is_cell = has_gap_before && has_gap_after && !parts.value.starts_with('{');
    if (parts.key.ends_with(')') || (!is_arrow && !is_cell)) {
      const bool is_reversed = sign.starts_with(' ') && !defined_by(parts.key);
      return is_reversed ? Clause{parts.value, parts.key} : parts;
    }
  }
  return std::nullopt;
}

bool add_tuple(std::string_view value, const Location& where, Definitions& found) {
  const std::vector<std::string> parts = arguments_in(value);
  if (!value.starts_with('(') || parts.size() != 5) {
    return false;
  }
  const std::size_t start = is_delta(parts[2]) || parts[2].size() > parts[3].size() + 8 ? 3 : 2;
  found.sets.push_back({Defined::TupleStart, parts[start], where});
  if (parts[start + 1].starts_with('{')) {
    found.sets.push_back({Defined::Accepting, parts[start + 1], where});
  }
  return true;
}

bool add_clause(const Clause& clause, const SourceText& text, const SourceLine& line,
                Definitions& found) {
  const std::vector<std::string> arguments = arguments_in(clause.key);
  if (arguments.size() == 2 &&
      is_delta(without_blanks(clause.key.substr(0, clause.key.find('('))))) {
    found.edges.push_back({line, {{arguments[0]}, {arguments[1]}, {std::string(clause.value)}}});
    return true;
  }
  if (clause.value.starts_with('(') && !defined_by(clause.key)) {
    return add_tuple(clause.value, text.locate(line, 0), found);
  }
  std::optional<Defined> what = defined_by(clause.key);
  if (!what || clause.value.empty()) {
    return false;
  }
  Definition definition{*what, std::string(clause.value), text.locate(line, 0)};
  // S and I are also the states and the inputs, and `q0: q1 q2` is a row.
  if (what == Defined::Start && clause.key.size() <= 3 && definition.members().size() != 1) {
    return clause.value.starts_with('{');
  }
  found.sets.push_back(std::move(definition));
  return true;
}

// None if a member is not a state.
std::optional<std::vector<NfaStateId>> states_in(const Definition& definition,
                                                 const StateLookup& lookup,
                                                 Diagnostics& diagnostics) {
  std::vector<NfaStateId> states;
  try {
    // The start of a DFA may be a row such as {p,q}.
    for (const std::string& name : definition.what == Defined::Accepting
                                       ? definition.members()
                                       : std::vector{definition.value}) {
      const std::vector<NfaStateId> named = lookup(name);
      states.insert(states.end(), named.begin(), named.end());
    }
  } catch (const regex::PatternError& fault) {
    if (definition.what != Defined::TupleStart) {
      diagnostics.warn(fmt::format("this line is not read: {}", fault.what()),
                       "list the states as the moves spell them", definition.where);
    }
    return std::nullopt;
  }
  return states;
}

}  // namespace

std::optional<Defined> defined_by(std::string_view key) {
  if (contains_any(key, "\",|")) {
    return std::nullopt;
  }
  std::string word;
  bool names_states = false;
  // As in `Final states (F)`.
  for (const std::string_view part : split_outside_brackets(key.substr(0, key.find('(')), " _")) {
    names_states = names_states || is_listed(part, " states ");
    if (word.empty() && !is_listed(part, " the set of state states input ")) {
      word = part;
    } else if (part.size() > 2 && !is_listed(part, " the set state states nfa dfa ")) {
      return std::nullopt;
    }
  }
  if (is_listed(word, " start starting initial init reset s i q0 s0 ") || key == "q_0" ||
      key == "s_0") {
    return Defined::Start;
  }
  if (word == "F" || is_listed(word, " final finals accept accepting acceptance ")) {
    return Defined::Accepting;
  }
  if (is_listed(word, " Σ ∑ sigma alphabet symbols inputs ")) {
    return Defined::Symbols;
  }
  return word == "Q" || (word.empty() && names_states) ? std::optional(Defined::States)
                                                       : std::nullopt;
}

std::vector<std::string> Definition::members() const {
  std::string_view list = value;
  if (split_outside_brackets(list, ",; ").size() == 1) {
    list = unwrapped(list, '{', '}');
  }
  std::vector<std::string> names;
  for (const std::string_view name : split_outside_brackets(list, ",; \t")) {
    if (!name.empty() && name != "and") {
      names.emplace_back(name);
    }
  }
  return names;
}

bool Definitions::add(const SourceText& text, const SourceLine& line) {
  constexpr std::size_t kMostLineBytes = std::size_t{1} << 16U;
  const bool has_sign = contains_any(line.text, "=:(") || contains(line.text, " state");
  if (!has_sign || line.text.size() > kMostLineBytes) {
    return false;
  }
  Definitions found;
  for (const std::string& clause : clauses_of(plain_sentence(line.text))) {
    const std::optional<Clause> parts = split_clause(clause);
    if (!parts || !add_clause(*parts, text, line, found)) {
      return false;
    }
  }
  sets.insert(sets.end(), found.sets.begin(), found.sets.end());
  edges.insert(edges.end(), found.edges.begin(), found.edges.end());
  return true;
}

std::vector<NfaStateId> defined_states(Defined role, std::vector<NfaStateId> marked,
                                       std::span<const Definition> definitions,
                                       const StateLookup& lookup, Diagnostics& diagnostics) {
  std::vector<NfaStateId> defined;
  std::optional<Location> where;
  const auto gather = [&](Defined what) {
    for (const Definition& definition : definitions) {
      if (const auto states =
              definition.what == what ? states_in(definition, lookup, diagnostics) : std::nullopt) {
        defined.insert(defined.end(), states->begin(), states->end());
        where = definition.where;
      }
    }
  };
  gather(role);
  if (role == Defined::Start && marked.empty() && !where) {
    gather(Defined::TupleStart);
  }
  sort_unique(defined);
  sort_unique(marked);
  if (where && !marked.empty() && marked != defined) {
    diagnostics.warn("this line and the table's marks name different states, and both count",
                     "make them agree, or leave one out", where);
  }
  marked.insert(marked.end(), defined.begin(), defined.end());
  sort_unique(marked);
  return marked;
}

}  // namespace fsmith::formats
