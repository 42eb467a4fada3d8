#include "driver/compare.h"

#include <fmt/core.h>

#include <algorithm>

#include "automata/nfa/verdict_nfa.h"
#include "formats/common/byte_classes.h"
#include "formats/common/labels/words.h"

namespace fsmith::driver {
namespace {

// Beside named symbols there is no room for all bytes, so only those on an edge count.
std::vector<std::string> symbol_names_of(const formats::Source& source) {
  if (source.alphabet.is_declared()) {
    return source.alphabet.names();
  }
  return formats::byte_names(source.nfa.used_symbols());
}

Alphabet united_alphabet(const formats::Source& first, const formats::Source& second) {
  const bool has_names = first.alphabet.is_named() || second.alphabet.is_named();
  if (!has_names && !(first.alphabet.is_declared() && second.alphabet.is_declared())) {
    return {};
  }
  std::vector<std::string> names = symbol_names_of(first);
  for (const std::string& name : symbol_names_of(second)) {
    if (std::ranges::find(names, name) == names.end()) {
      names.push_back(name);
    }
  }
  if (names.size() > kSymbolCount) {
    throw Error(ExitStatus::LimitPassed,
                fmt::format("together the alphabets pass the limit of {} symbols", kSymbolCount),
                "compare named symbols with a source that uses the same names");
  }
  return Alphabet(names);
}

Nfa acceptor_over(const formats::Source& source, const Alphabet& alphabet) {
  if (!alphabet.is_named()) {
    // Kept apart, n patterns would make a state for each of the 2^n sets that have matched so far.
    return frame_nfa(as_one_pattern(source.nfa), source.mode, alphabet.symbols());
  }
  SymbolMap map;
  for (const Symbol symbol : source.alphabet.symbols().symbols()) {
    if (const std::optional<Symbol> found =
            alphabet.find(formats::symbol_name(symbol, source.alphabet))) {
      map[symbol].insert(*found);
    }
  }
  // Look-ahead speaks of the source's own bytes, so it becomes edges before they are renumbered.
  const Nfa renumbered = as_one_pattern(verdict_nfa(source.nfa, source.mode), &map);
  return frame_nfa(renumbered, Mode::Search, alphabet.symbols());
}

}  // namespace

SourceComparison compare_sources(const formats::Source& first, const formats::Source& second,
                                 const DfaLimits& limits) {
  if (first.lexer || second.lexer) {
    throw Error(ExitStatus::BadInput,
                "equiv cannot compare a lexer: it splits every frame into tokens, and has no set "
                "of matched frames",
                "compare the output of run, or convert each lexer to .nfa and compare the words "
                "that are one token");
  }
  const Alphabet alphabet = united_alphabet(first, second);
  return {alphabet, shortest_difference(acceptor_over(first, alphabet),
                                        acceptor_over(second, alphabet), alphabet, limits)};
}

}  // namespace fsmith::driver
