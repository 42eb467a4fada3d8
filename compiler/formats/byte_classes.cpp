#include "formats/byte_classes.h"

#include <algorithm>

#include "regex/pattern_error.h"
#include "regex/pcre_class.h"
#include "regex/pcre_escape.h"
#include "support/escape.h"

namespace fsmith {
namespace {

SymbolSet take_bytes(PcreScanner& scanner) {
  if (scanner.sees("[")) {
    return bytes_in(take_class(scanner));
  }
  const Characters escape = take_class_escape(scanner);
  const CodePoint* code = std::get_if<CodePoint>(&escape);
  return bytes_in(code != nullptr ? CodePointSet(*code, *code) : std::get<CodePointSet>(escape));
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
    const Regex regex = parse_pcre(text);
    const Node& root = regex.tree[regex.root];
    return root.kind == NodeKind::Symbols ? std::optional(root.symbols) : std::nullopt;
  } catch (const PatternError&) {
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
    throw malformed(0, "a class holds bytes, and this one has a character of several",
                    R"(list the character as a symbol of its own, or write bytes as \xHH)");
  }
  const std::string text = with_dashes(word);
  PcreScanner scanner(text, {});
  const SymbolSet symbols = take_bytes(scanner);
  if (!scanner.at_end()) {
    throw malformed(scanner.offset(), "the word goes on after its class or escape",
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

}  // namespace fsmith
