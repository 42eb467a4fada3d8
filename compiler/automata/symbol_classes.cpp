#include "automata/symbol_classes.h"

#include <algorithm>
#include <vector>

namespace fsmith::inline automata {
namespace {

std::vector<SymbolSet> refine(const SymbolSet& symbols, std::span<const SymbolSet> labels) {
  std::vector<SymbolSet> blocks{symbols};
  for (const SymbolSet& label : labels) {
    for (std::size_t i = blocks.size(); i-- > 0;) {
      const SymbolSet inside = blocks[i] & label;
      if (!inside.empty() && inside != blocks[i]) {
        blocks[i] = blocks[i] - label;
        blocks.push_back(inside);
      }
    }
    if (blocks.size() == kSymbolCount) {
      break;
    }
  }
  return blocks;
}

std::vector<Symbol> in_order(const Alphabet& alphabet) {
  if (!alphabet.is_declared() || alphabet.is_named()) {
    return alphabet.symbols().symbols();
  }
  std::vector<Symbol> symbols;
  for (const std::string& name : alphabet.names()) {
    symbols.push_back(static_cast<Symbol>(name.front()));
  }
  return symbols;
}

}  // namespace

SymbolClasses::SymbolClasses(std::span<const SymbolSet> labels, const Alphabet& alphabet) {
  const std::vector<SymbolSet> blocks = refine(alphabet.symbols(), labels);
  SymbolSet numbered;
  for (const Symbol first : in_order(alphabet)) {
    if (numbered.contains(first)) {
      continue;
    }
    const SymbolSet& block =
        *std::ranges::find_if(blocks, [&](const SymbolSet& set) { return set.contains(first); });
    const ClassId id = members_.add(block);
    examples_.add(block.example());
    numbered |= block;
    for (const Symbol symbol : block.symbols()) {
      class_of_[symbol] = id;
    }
  }
}

}  // namespace fsmith::inline automata
