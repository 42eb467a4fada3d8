#include "formats/interchange/jflap_label.h"

#include <fmt/core.h>

#include "formats/common/plain_text.h"
#include "support/escape.h"

namespace fsmith::formats {
namespace {

// JFLAP takes the first and third characters after the first `[` as the ends of a range.
std::optional<SymbolSet> first_range(std::string_view text) {
  const std::string_view range = text.substr(text.find('[') + 1, 3);
  if (range.size() < 3 || range[1] != '-' || static_cast<Symbol>(range[2]) >= 0x80 ||
      static_cast<Symbol>(range[0]) > static_cast<Symbol>(range[2])) {
    return std::nullopt;
  }
  return SymbolSet::range(static_cast<Symbol>(range[0]), static_cast<Symbol>(range[2]));
}

void add_sequence(std::string_view text, JflapLabel& label) {
  std::vector<DrawnLabel>& path = label.paths.emplace_back();
  for (const char byte : text) {
    path.push_back({.bytes = SymbolSet::single(static_cast<Symbol>(byte))});
  }
}

void add_bracketed(std::string_view text, JflapLabel& label) {
  const std::optional<SymbolSet> range = first_range(text);
  const bool is_one_range = range && text.size() == 5 && text.front() == '[' && text.back() == ']';
  const std::string_view item = without_blanks(text);
  const std::optional<SymbolSet> members =
      item.starts_with('[') && item.ends_with(']') ? bytes_in_item(item) : std::nullopt;
  if (range && (is_one_range || members == range)) {
    label.paths.push_back({{.bytes = *range}});
  } else if (members) {
    label.paths.push_back({{.bytes = *members}});
    label.doubt = doubt_about_bytes(item).value_or(Doubt{
        range ? fmt::format("is read as a class, of which JFLAP reads only {}", to_string(*range))
              : "is read as a class, which JFLAP would misread",
        "for both to agree, give each range or character an arrow of its own"});
  } else if (range) {
    label.paths.push_back({{.bytes = *range}});
    label.doubt = {fmt::format("is read as {} alone, as JFLAP reads it", to_string(*range)),
                   "list the characters in one pair of brackets, with nothing outside it"};
  } else {
    add_sequence(text, label);
    label.doubt = {"is read as plain text, though JFLAP expects a range after [",
                   "for both to agree, write the bracket as [[-[]"};
  }
}

std::optional<Doubt> doubt_about_sequence(std::string_view text) {
  const std::size_t count = count_characters(text);
  if (count < 2) {
    return doubt_about_symbol(text, text.size() == 1 ? fmt::format("write [{0}-{0}]", text) : "");
  }
  const std::string remark =
      fmt::format("is read as {} characters in a row, as JFLAP reads it", count);
  if (means_empty_edge(text)) {
    return Doubt{remark, "if it means the empty move, leave the label empty"};
  }
  if (contains(text, ',') || bytes_in_item(text)) {
    return Doubt{remark, "if it means a choice of symbols, give --split-labels"};
  }
  if (text.find_first_of(count > 2 ? "\\ |+*" : "\\ ") != std::string_view::npos) {
    return Doubt{remark, "if it means something else, draw an arrow for each symbol"};
  }
  return std::nullopt;
}

void add_choice(std::string_view text, JflapLabel& label) {
  if (text.empty()) {
    label.paths.push_back({{.has_empty_edge = true}});
  } else if (means_empty_edge(text) && count_characters(text) == 1) {
    label.paths.push_back({{.has_empty_edge = true}});
    label.doubt = {"is read as the empty move, though JFLAP takes it for a letter",
                   "for both to agree, leave the label empty"};
  } else if (contains(text, '[')) {
    add_bracketed(text, label);
  } else {
    add_sequence(text, label);
    label.doubt = label.doubt ? label.doubt : doubt_about_sequence(text);
  }
}

// A comma where a choice should start is that choice, and one in a class is its member.
std::vector<std::string_view> choices_in(std::string_view text) {
  std::vector<std::string_view> choices;
  for (text = without_blanks(text); !text.empty();) {
    const std::size_t closer = text.starts_with('[') ? text.find(']') : std::string_view::npos;
    const std::size_t comma = text.find(',', closer == std::string_view::npos ? 1 : closer);
    choices.push_back(without_blanks(text.substr(0, comma)));
    text = comma == std::string_view::npos ? "" : without_blanks(text.substr(comma + 1));
  }
  return choices;
}

}  // namespace

JflapLabel read_jflap_label(std::string_view text, bool split) {
  JflapLabel label;
  if (!split || without_blanks(text).empty()) {
    add_choice(text, label);
    return label;
  }
  const std::string list = spelled_out(text);
  for (const std::string_view choice : choices_in(list)) {
    const std::optional<SymbolSet> range = bytes_in_item(choice);
    if (range && !choice.starts_with('[')) {
      label.paths.push_back({{.bytes = *range}});
    } else {
      add_choice(choice, label);
    }
  }
  return label;
}

JflapLabel read_jflap_words(std::string_view text) {
  std::vector<DrawnLabel> path;
  std::optional<Doubt> doubt;
  for (const std::string_view word : split_words(text)) {
    path.emplace_back().add(word);
    doubt = doubt ? doubt : doubt_about_symbol(word);
  }
  if (path.empty()) {
    path.push_back({.has_empty_edge = true});
  }
  return {.paths = {path}, .doubt = doubt};
}

}  // namespace fsmith::formats
