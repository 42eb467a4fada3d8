#include "formats/common/labels/labels.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cstdint>

#include "formats/common/byte_classes.h"
#include "formats/common/labels/words.h"
#include "formats/common/plain_text.h"
#include "regex/cursor.h"
#include "regex/pattern_error.h"
#include "support/escape.h"

namespace fsmith::formats {
namespace {

constexpr std::size_t kMostLabelWarnings = 20;
constexpr std::uint32_t kLastUtf16Unit = 0xffff;

struct CodeRange {
  std::uint32_t first = 0;
  std::uint32_t last = 0;
};

// `a`, `'a'`, `\x61`, or `\u0061` as dk.brics writes it.
std::optional<std::uint32_t> take_range_end(regex::Cursor& cursor) {
  const std::string_view rest = cursor.rest();
  if (rest.size() >= 3 && rest[0] == '\'' && rest[2] == '\'') {
    cursor.skip(3);
    return static_cast<Symbol>(rest[1]);
  }
  if (cursor.take_if("\\x")) {
    return cursor.take_number(16, 2);
  }
  if (cursor.take_if("\\u") || cursor.take_if("\\U")) {
    return cursor.take_number(16);
  }
  if (rest.empty() || rest[0] <= ' ' || rest[0] > '~') {
    return std::nullopt;
  }
  return static_cast<Symbol>(cursor.take());
}

bool take_range_sign(regex::Cursor& cursor) {
  // In `...9`, the first dot was the range's start, and in `+...` the last is its end.
  return (cursor.rest().size() > 3 && cursor.take_if("...")) || cursor.take_if("..") ||
         cursor.take_if("-") || cursor.take_if("–") || cursor.take_if("…");
}

// A range, or one character that is written as its code.
std::optional<CodeRange> code_range(std::string_view item) {
  regex::Cursor cursor(item);
  const std::optional<std::uint32_t> first = take_range_end(cursor);
  if (first && cursor.at_end() && item.starts_with('\\') && item.size() > 1) {
    return CodeRange{*first, *first};
  }
  if (!first || item == "<->" || !take_range_sign(cursor)) {
    return std::nullopt;
  }
  const std::optional<std::uint32_t> last = take_range_end(cursor);
  if (!last || !cursor.at_end() || *last <= *first) {
    return std::nullopt;
  }
  return CodeRange{*first, *last};
}

// A comma that is the first or the last member of a class separates nothing.
bool has_inner_comma(std::string_view members) {
  for (std::size_t at = members.starts_with("[^") ? 3 : 2; at + 2 < members.size(); ++at) {
    if (members[at] == ',' && members[at - 1] != '\\') {
      return true;
    }
  }
  return false;
}

bool is_ellipsis(std::string_view item) {
  return is_listed(item, " .. ... … ⋯ \\dots \\ldots \\cdots ");
}

// The characters between two digits, or two letters of one case, each with a comma after it.
std::optional<std::string> items_between(std::string_view first, std::string_view last) {
  if (first.size() != 1 || last.size() != 1 || first >= last) {
    return std::nullopt;
  }
  std::string items;
  for (int code = static_cast<Symbol>(first[0]); code <= static_cast<Symbol>(last[0]); ++code) {
    if (std::isalnum(code) == 0) {
      return std::nullopt;
    }
    items += {static_cast<char>(code), ','};
  }
  return items.substr(2, items.size() - 4);
}

}  // namespace

std::string spelled_out(std::string_view list) {
  if (!contains(list, ',') || contains_any(list, "\"'[")) {
    return std::string(list);
  }
  if (list.starts_with('{') && list.ends_with('}')) {
    // In `{, }` the braces are the items.
    const std::string_view inner = without_blanks(list.substr(1, list.size() - 2));
    list = inner.starts_with(',') || inner.ends_with(',') ? list : inner;
  }
  const std::vector<std::string_view> parts = split_outside_brackets(list, ",");
  const auto item = [&](std::size_t i) { return without_blanks(parts[i]); };
  std::string text;
  for (std::size_t i = 0; i + 1 < parts.size(); ++i) {
    // `0,2,...,8` has another step.
    const bool is_gap = i > 0 && is_ellipsis(item(i)) &&
                        (i == 1 || items_between(item(i - 2), item(i - 1)).value_or("").empty());
    text += (is_gap ? items_between(item(i - 1), item(i + 1)) : std::nullopt)
                .value_or(std::string(parts[i]) + ',');
  }
  return text + std::string(parts.back());
}

void DrawnLabel::add(std::string_view symbol) {
  if (symbol.size() == 1) {
    bytes |= SymbolSet::of(symbol);
  } else {
    names.emplace_back(symbol);
  }
}

bool DrawnLabel::is_within(const Alphabet& alphabet) const {
  if (!alphabet.is_named()) {
    return names.empty() && alphabet.symbols().contains(bytes);
  }
  const auto is_known = [&](const std::string& name) { return alphabet.find(name).has_value(); };
  return std::ranges::all_of(names, is_known) && std::ranges::all_of(byte_names(bytes), is_known);
}

bool means_empty_edge(std::string_view item) {
  constexpr std::string_view kSigns =
      " epsilon lambda <eps> <epsilon> @0@ Λ ɛ ∈ є ℇ Ɛ 𝜀 𝜖 𝛆 𝜺 𝜆 𝛌 𝝀 "
      "\\epsilon \\varepsilon \\lambda ";
  item = unwrapped(item, '$', '$');
  return item.size() > 1 && (names_empty_edge(item) || is_listed(item, kSigns));
}

std::optional<SymbolSet> bytes_in_item(std::string_view item) {
  if (item.size() < 2) {
    return std::nullopt;
  }
  const bool is_class = item.starts_with('[') && item.ends_with(']');
  if (const std::optional<CodeRange> range = is_class ? std::nullopt : code_range(item)) {
    return range->first >= kSymbolCount
               ? SymbolSet()
               : SymbolSet::range(static_cast<Symbol>(range->first),
                                  static_cast<Symbol>(std::min(range->last, 0xffU)));
  }
  if (!is_class && !item.starts_with('\\')) {
    return std::nullopt;
  }
  try {
    return parse_class_word(item);
  } catch (const regex::PatternError&) {
    return std::nullopt;
  }
}

std::optional<Doubt> doubt_about_symbol(std::string_view item, std::string_view how_to_keep) {
  const auto instead_of = [&](std::string_view meaning, std::string_view advice) {
    return Doubt{fmt::format("is read as a symbol, not as {}", meaning),
                 fmt::format("if it means that, {}{}{}", advice,
                             how_to_keep.empty() ? "" : "; if not, ", how_to_keep)};
  };
  // These are symbols to some, and what others type for want of an ε.
  if (means_empty_edge(item) ||
      is_listed(item, " $ & ^ eps Є Ԑ ԑ Ε ∊ 𝛜 𝝐 ⋀ ∧ /\\ @_epsilon_symbol_@ ")) {
    return instead_of("the empty move", "write ε");
  }
  if (item == "Σ" || item == "@_IDENTITY_SYMBOL_@" || item == "@_UNKNOWN_SYMBOL_@") {
    return instead_of("a wildcard", "give a move to each symbol that it stands for");
  }
  if (item.size() > 2 && item.starts_with('@') && item.ends_with('@')) {
    return instead_of("a special mark of foma or HFST", "replace it before saving the automaton");
  }
  if (bytes_in_item(item) || is_ellipsis(item) ||
      (item.size() > 1 && (item.starts_with('{') || item.ends_with('}')))) {
    return instead_of("a range or class", "list its members");
  }
  return std::nullopt;
}

std::optional<Doubt> doubt_about_bytes(std::string_view item) {
  if (item.starts_with('[') && item.ends_with(']') && has_inner_comma(item)) {
    return Doubt{fmt::format("is read as the class {}, in which a comma is a member",
                             to_string(bytes_in_item(item).value_or(SymbolSet()))),
                 "if the commas only separate, leave them out and put any - last; if not, write "
                 "\\, for the comma"};
  }
  // A range that holds all of Unicode beyond ASCII holds every byte of those characters too.
  const std::optional<CodeRange> range = code_range(item);
  if (range && lower_case(item).find("\\u") != std::string::npos && range->last >= 0x80 &&
      (range->first > 0x80 || range->last < kLastUtf16Unit)) {
    return Doubt{"is read as bytes, not as UTF-8, and without the codes above 255",
                 "give each byte of a character's UTF-8 form a move of its own"};
  }
  return std::nullopt;
}

void LabelWarnings::add(std::string_view label, const std::optional<Doubt>& doubt,
                        const std::function<Location()>& place) {
  if (!doubt || labels_.size() > kMostLabelWarnings || !labels_.emplace(label).second) {
    return;
  }
  if (labels_.size() > kMostLabelWarnings) {
    diagnostics_.note("more labels are doubtful than are shown");
    return;
  }
  diagnostics_.warn(fmt::format("the label '{}' {}", printable(label), doubt->remark), doubt->hint,
                    place());
}

}  // namespace fsmith::formats
