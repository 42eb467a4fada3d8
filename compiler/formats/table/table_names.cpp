#include "formats/table/table_names.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "formats/common/byte_classes.h"
#include "formats/common/labels/words.h"
#include "formats/common/plain_text.h"
#include "regex/cursor.h"
#include "regex/pattern_error.h"
#include "support/sorted.h"

namespace fsmith::formats {
namespace {

constexpr std::size_t kMostJoinedBytes = 256;

std::vector<NfaWord> listed_words(std::string_view text, std::string_view separators) {
  std::vector<NfaWord> words;
  for (regex::Cursor cursor(text); !cursor.at_end();) {
    const std::size_t start = cursor.offset();
    if (cursor.sees_one_of(separators) || cursor.sees(" ")) {
      cursor.skip(1);
    } else if (cursor.sees("\"")) {
      words.push_back(take_quoted_word(cursor));
    } else {
      cursor.skip(std::min(cursor.rest().find_first_of(separators), cursor.rest().size()));
      words.push_back({std::string(without_blanks(cursor.since(start))), start});
    }
  }
  return words;
}

std::vector<NfaWord> heading_items(std::string_view cell) {
  if (const std::size_t comma = cell.find(',');
      cell.starts_with("δ(") && cell.ends_with(')') && comma != std::string_view::npos) {
    cell = without_blanks(cell.substr(comma + 1, cell.size() - comma - 2));
  }
  if (cell.size() == 1 || cell.starts_with('[') || cell.starts_with('\\')) {
    return {{std::string(cell)}};
  }
  return listed_words(spelled_out(cell), ",");
}

// Saved tables hold bare names such as `A..z` that stand for themselves.
std::optional<SymbolSet> bytes_in_heading(const NfaWord& word) {
  if (word.quoted || word.text.size() == 1) {
    return std::nullopt;
  }
  if (is_bare_name(word.text)) {
    return typed_range(word.text);
  }
  const std::optional<SymbolSet> bytes = bytes_in_item(word.text);
  const bool must_be_class = word.text.starts_with('[') || word.text.starts_with('\\');
  return !bytes && must_be_class ? parse_class_word(word.text) : bytes;
}

bool is_in_set_brackets(std::string_view text) {
  return (text.starts_with('{') && text.ends_with('}')) ||
         (text.starts_with('[') && text.find(']') + 1 == text.size());
}

// The same for `{p,q}`, `[q, p]` and `q,p`. Parentheses hold a pair, whose order counts.
std::string set_key(std::string_view name) {
  if (is_in_set_brackets(name)) {
    name = name.substr(1, name.size() - 2);
  }
  std::vector<std::string_view> members = split_outside_brackets(name, ", ");
  std::erase(members, "");
  std::ranges::sort(members);
  return fmt::to_string(fmt::join(members, ","));
}

template <class Rows>
regex::PatternError no_row(const std::string& name, const Rows& rows) {
  const bool lost_a_sign = name == "?" || rows.contains("?" + name);
  return regex::malformed(0, fmt::format("the state {} has no row", NfaWord{name}.shown()),
                          lost_a_sign
                              ? "if saving turned → or ∅ into ?, save as UTF-8, or write -> and -"
                              : "add a row for it, or correct its name");
}

}  // namespace

std::vector<std::string> symbols_in_heading(std::string_view cell) {
  std::vector<std::string> names;
  for (const NfaWord& word : heading_items(cell)) {
    if (word.text.empty() || (!word.quoted && means_empty_edge(word.text))) {
      throw regex::malformed(0, "the empty move needs a column of its own", "head one with eps");
    }
    const std::optional<SymbolSet> bytes = bytes_in_heading(word);
    const std::vector<std::string> added = bytes ? byte_names(*bytes) : std::vector{word.text};
    names.insert(names.end(), added.begin(), added.end());
  }
  if (names.empty()) {
    throw regex::malformed(0, "the heading names no symbol", "put the name in double quotes");
  }
  return names;
}

void warn_of_heading(std::string_view cell, LabelWarnings& warnings,
                     const std::function<Location()>& place) {
  for (const NfaWord& word : heading_items(cell)) {
    if (!word.quoted && !means_empty_edge(word.text)) {
      warnings.add(word.text,
                   bytes_in_heading(word)
                       ? doubt_about_bytes(word.text)
                       : doubt_about_symbol(word.text, "put it in double quotes"),
                   place);
    }
  }
}

std::string row_name(std::string_view text) {
  if (text.starts_with('"')) {
    const std::vector<NfaWord> words = listed_words(text, {});
    return words.size() == 1 ? words.front().text : std::string(text);
  }
  return plain_state_name(text);
}

std::vector<CellTarget> listed_targets(std::string_view cell) {
  if (is_in_set_brackets(cell)) {
    cell = without_blanks(cell.substr(1, cell.size() - 2));
  }
  std::vector<CellTarget> targets;
  bool is_starred = false;  // A mark may stand apart from its name.
  for (NfaWord& word : listed_words(cell, " \t,;")) {
    if (!word.quoted && word.text.starts_with('(') && word.text.ends_with(')') &&
        !targets.empty()) {
      if (const RowHead role = role_named(word.text.substr(1, word.text.size() - 2));
          role.is_marked()) {
        targets.back().is_starred = targets.back().is_starred || role.is_accepting;
        continue;
      }
    }
    if (!word.quoted) {
      const RowHead head = row_head(word.text);
      is_starred = is_starred || head.is_accepting;
      word.text = std::string(head.name);
    }
    if (word.quoted || !word.text.empty()) {
      targets.push_back({std::move(word), std::exchange(is_starred, false)});
    }
  }
  if (is_starred || (targets.empty() && row_head(cell).is_marked())) {
    throw regex::malformed(0, "a mark here has no state after it",
                           "add the state, or remove the mark");
  }
  return targets;
}

bool RowNames::add(const std::string& name, NfaStateId state, const RowHead& head) {
  if (head.is_accepting) {
    accepting_.insert(state);
  }
  if (head.name.starts_with('"')) {
    quoted_.insert(state);
  } else if (const std::string key = set_key(name); key != name || contains(name, ',')) {
    // Two rows with the same members are told apart by their spelling alone.
    const auto [entry, is_new] = sets_.emplace(key, state);
    entry->second = is_new ? entry->second : std::nullopt;
  }
  lengths_.insert(name.size());
  return ids_.emplace(name, state).second;
}

std::vector<NfaStateId> RowNames::targets_in(std::string_view cell) const {
  const RowHead head = row_head(cell);
  if (const std::optional<NfaStateId> whole = row_named(head.name)) {
    if (head.is_accepting) {
      check_star(*whole, head.name);
    }
    return {*whole};
  }
  std::vector<NfaStateId> targets;
  for (const auto& [name, is_starred] : listed_targets(cell)) {
    for (const NfaStateId state : states_named(name)) {
      if (is_starred) {
        check_star(state, name.text);
      }
      targets.push_back(state);
    }
  }
  sort_unique(targets);
  return targets;
}

std::optional<NfaStateId> RowNames::row_named(std::string_view name) const {
  if (const auto found = ids_.find(row_name(name));
      found != ids_.end() && !name.starts_with('"') && !quoted_.contains(found->second)) {
    return found->second;
  }
  const auto set = sets_.empty() ? sets_.end() : sets_.find(set_key(name));
  return set == sets_.end() ? std::nullopt : set->second;
}

std::vector<NfaStateId> RowNames::states_named(const NfaWord& word) const {
  const bool is_no_edge = !word.quoted && means_no_edge(word.text);
  const auto found = ids_.find(word.text);
  if (found != ids_.end() && !(is_no_edge && quoted_.contains(found->second))) {
    return {found->second};
  }
  if (word.quoted) {
    throw no_row(word.text, ids_);
  }
  return is_no_edge ? std::vector<NfaStateId>() : split_joined(word.text);
}

void RowNames::check_star(NfaStateId state, std::string_view name) const {
  if (!accepting_.contains(state)) {
    throw regex::malformed(0,
                           fmt::format("{} is marked as accepting here, but not in its row",
                                       NfaWord{std::string(name)}.shown()),
                           "mark its row too, or remove this mark");
  }
}

std::vector<NfaStateId> RowNames::split_joined(const std::string& word) const {
  // A number such as 12 is more likely a state without a row than the states 1 and 2.
  if (word.size() > kMostJoinedBytes || is_numeral(word)) {
    throw no_row(word, ids_);
  }
  // In how many ways, up to two, the word splits from each offset on, and the first name's length.
  std::vector<unsigned> ways(word.size() + 1);
  std::vector<std::size_t> first(word.size());
  ways.back() = 1;
  for (std::size_t at = word.size(); at-- > 0;) {
    for (const std::size_t length : lengths_) {
      if (at + length > word.size()) {
        break;
      }
      if (ways[at + length] != 0 && ids_.contains(word.substr(at, length))) {
        ways[at] = std::min(2U, ways[at] + ways[at + length]);
        first[at] = length;
      }
    }
  }
  if (ways.front() == 0) {
    throw no_row(word, ids_);
  }
  if (ways.front() > 1) {
    throw regex::malformed(
        0, fmt::format("{} splits into states in several ways", NfaWord{word}.shown()),
        "put commas between the states");
  }
  std::vector<NfaStateId> states;
  for (std::size_t at = 0; at < word.size(); at += first[at]) {
    states.push_back(ids_.at(word.substr(at, first[at])));
  }
  // Nobody lists a state twice: `dead` is not the states d, e, a and d.
  if (std::set(states.begin(), states.end()).size() != states.size()) {
    throw no_row(word, ids_);
  }
  return states;
}

}  // namespace fsmith::formats
