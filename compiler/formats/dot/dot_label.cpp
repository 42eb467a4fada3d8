#include "formats/dot/dot_label.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "formats/common/labels/words.h"
#include "formats/common/plain_text.h"
#include "support/escape.h"

namespace fsmith::formats {
namespace {

constexpr std::size_t kMostBytesOnEdge = 3;
constexpr std::size_t kLineWidth = 24;

// The place of the quote or bracket that closes the one at the start, or 0 if there is none.
std::size_t closer_of(std::string_view text) {
  if (!text.starts_with('\'') && !text.starts_with('[')) {
    return 0;
  }
  const char closer = text.front() == '[' ? ']' : '\'';
  for (std::size_t at = 1; at < text.size(); at += text[at] == '\\' ? 2U : 1U) {
    if (text[at] == closer) {
      return at;
    }
  }
  return 0;
}

std::string unescaped(std::string_view text) {
  std::string bytes;
  while (!text.empty()) {
    Symbol byte = 0;
    if (text.starts_with("\\x") && text.size() >= 4 &&
        std::from_chars(text.data() + 2, text.data() + 4, byte, 16).ptr == text.data() + 4) {
      bytes += static_cast<char>(byte);
      text.remove_prefix(4);
    } else {
      const std::size_t length = text.starts_with('\\') && text.size() > 1 ? 2 : 1;
      bytes += text[length - 1];
      text.remove_prefix(length);
    }
  }
  return bytes;
}

std::vector<std::string> items_of(const SymbolSet& symbols, const Alphabet& alphabet) {
  if (symbols.size() > kMostBytesOnEdge && !alphabet.is_named()) {
    return {symbols == SymbolSet::all() ? std::string(kEverySymbol) : to_string(symbols)};
  }
  std::vector<std::string> items;
  for (const Symbol symbol : symbols.symbols()) {
    items.push_back(symbol_item(symbol_name(symbol, alphabet)));
  }
  return items;
}

}  // namespace

std::vector<LabelItem> label_items(std::string_view text, bool split) {
  if (text == " ") {
    return {{" ", true}};
  }
  // The end of a range may be a separator, as in `*-,`.
  if (!text.starts_with('[') && bytes_in_item(text)) {
    return {{std::string(text)}};
  }
  std::vector<LabelItem> items;
  for (text = without_blanks(text); !text.empty();) {
    // A separator where an item should start is that item.
    const std::size_t closer = closer_of(text);
    const std::size_t end = text.find_first_of(split ? ",\n |" : ",\n", closer + 1);
    const std::string_view item = without_blanks(text.substr(0, end));
    if (item.starts_with('\'') && closer > 1 && closer == item.size() - 1) {
      items.push_back({unescaped(item.substr(1, closer - 1)), true});
    } else {
      items.push_back({std::string(item)});
    }
    text = without_blanks(text.substr(std::min(end, text.size())));
    if (end != std::string_view::npos &&
        (text.starts_with(',') || (split && text.starts_with('|')))) {
      text = without_blanks(text.substr(1));
    }
  }
  return items;
}

std::string symbol_item(std::string_view name) {
  const bool is_plain = !contains_any(name, name.size() == 1 ? " ,'[" : " ,'[/|") &&
                        printable(name) == name && (name.size() == 1 || !doubt_about_symbol(name));
  return is_plain ? std::string(name) : fmt::format("'{}'", printable(escaped(name, R"('\)")));
}

std::string label_text(const DrawnLabel& label, const Alphabet& alphabet) {
  std::vector<std::string> items = items_of(label.bytes, alphabet);
  if (label.has_empty_edge) {
    items.insert(items.begin(), "ε");
  }
  std::string text;
  std::size_t line_start = 0;
  for (const std::string& item : items) {
    if (!text.empty() && text.size() - line_start + item.size() > kLineWidth) {
      text += ",\n";
      line_start = text.size();
    } else if (!text.empty()) {
      text += ", ";
    }
    text += item;
  }
  return text;
}

}  // namespace fsmith::formats
