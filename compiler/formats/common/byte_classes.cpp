#include "formats/common/byte_classes.h"

#include <algorithm>

#include "regex/pattern_error.h"
#include "regex/pcre/pcre_parts.h"
#include "support/escape.h"

namespace fsmith::formats {
namespace {

SymbolSet take_bytes(regex::PcreScanner& scanner) {
  if (scanner.sees("[")) {
    return regex::bytes_in(regex::take_class(scanner));
  }
  const regex::Characters escape = regex::take_class_escape(scanner);
  const regex::CodePoint* code = std::get_if<regex::CodePoint>(&escape);
  return regex::bytes_in(code != nullptr ? regex::CodePointSet(*code, *code)
                                         : std::get<regex::CodePointSet>(escape));
}

// No class needs a dot twice, so two dots between members can only mean a range.
std::string with_dashes(std::string_view word) {
  std::string text(word);
  const std::size_t second_member = text.starts_with("[^") ? 3 : 2;
  for (std::size_t at = text.find("..", second_member); at != std::string::npos;
       at = text.find("..", at + 1)) {
    const std::size_t end = text.find_first_not_of('.', at);
    if (end < text.size() - 1 && text[at - 1] != '\\' && text[at - 1] != '-') {
      text.replace(at, end - at, "-");
    }
    at = std::min(text.find_first_not_of('.', at), text.size());
  }
  return text;
}

}  // namespace

std::optional<SymbolSet> bracketed_class(std::string_view text) {
  if (!text.starts_with('[') || !text.ends_with(']')) {
    return std::nullopt;
  }
  try {
    const regex::Regex regex = regex::parse_pcre(text);
    const regex::Node& root = regex.tree[regex.root];
    return root.kind == regex::NodeKind::Symbols ? std::optional(root.symbols) : std::nullopt;
  } catch (const regex::PatternError&) {
    return std::nullopt;
  }
}

std::optional<SymbolSet> typed_range(std::string_view text) {
  if (text.size() < 3) {
    return std::nullopt;
  }
  const std::string_view middle = text.substr(1, text.size() - 2);
  const auto first = static_cast<Symbol>(text.front());
  const auto last = static_cast<Symbol>(text.back());
  const SymbolSet range = SymbolSet::range(first, last);
  const bool is_range =
      (middle == "-" || middle == "..") && first < last && SymbolSet::word().contains(range);
  return is_range ? std::optional(range) : std::nullopt;
}

SymbolSet parse_class_word(std::string_view word) {
  if (ascii(word) != word) {
    throw regex::malformed(0, "a class holds bytes, and this one has a character of several",
                           R"(list the character as a symbol of its own, or write bytes as \xHH)");
  }
  const std::string text = with_dashes(word);
  regex::PcreScanner scanner(text, {});
  const SymbolSet symbols = take_bytes(scanner);
  if (!scanner.at_end()) {
    throw regex::malformed(scanner.offset(), "the word goes on after its class or escape",
                           "separate symbols with spaces, or put a name in double quotes");
  }
  return symbols;
}

std::vector<std::string> byte_names(const SymbolSet& bytes) {
  std::vector<std::string> names;
  for (const Symbol byte : bytes.symbols()) {
    names.emplace_back(1, static_cast<char>(byte));
  }
  return names;
}

}  // namespace fsmith::formats
