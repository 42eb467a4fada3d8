#include <map>

#include "regex/scanning.h"

namespace fsmith::regex {
namespace {

std::map<std::string_view, SymbolSet> posix_classes() {
  const SymbolSet digit = SymbolSet::range('0', '9');
  const SymbolSet lower = SymbolSet::range('a', 'z');
  const SymbolSet upper = SymbolSet::range('A', 'Z');
  const SymbolSet graph = SymbolSet::range('!', '~');
  const SymbolSet print = SymbolSet::range(' ', '~');
  const SymbolSet ascii = SymbolSet::range(0, 0x7f);
  return {
      {"alnum", digit | lower | upper},
      {"alpha", lower | upper},
      {"ascii", ascii},
      {"blank", SymbolSet::of(" \t")},
      {"cntrl", ascii - print},
      {"digit", digit},
      {"graph", graph},
      {"lower", lower},
      {"print", print},
      {"punct", graph - (digit | lower | upper)},
      {"space", SymbolSet::of(" \t\n\v\f\r")},
      {"upper", upper},
      {"word", SymbolSet::word()},
      {"xdigit", digit | SymbolSet::of("abcdefABCDEF")},
  };
}

}  // namespace

std::optional<SymbolSet> posix_class(std::string_view name) {
  static const std::map<std::string_view, SymbolSet> classes = posix_classes();
  const auto found = classes.find(name);
  return found == classes.end() ? std::nullopt : std::optional(found->second);
}

SymbolSet with_both_cases(SymbolSet symbols) {
  for (Symbol lower = 'a', upper = 'A'; lower <= 'z'; ++lower, ++upper) {
    if (symbols.contains(lower) || symbols.contains(upper)) {
      symbols.insert(lower);
      symbols.insert(upper);
    }
  }
  return symbols;
}

}  // namespace fsmith::regex
