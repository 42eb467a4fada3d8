// What a word on an edge or above a column means, in tables, DOT, JFLAP and AT&T text alike.
// Each format only cuts its labels into such items, and knows its own quotes.
#pragma once

#include <functional>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "automata/alphabet.h"
#include "automata/symbol_set.h"
#include "support/diagnostic.h"

namespace fsmith::formats {

// The choices that an edge offers for one step.
struct DrawnLabel {
  SymbolSet bytes;
  std::vector<std::string> names;  // Of several bytes each.
  bool has_empty_edge = false;
  bool has_every_symbol = false;

  void add(std::string_view symbol);
  [[nodiscard]] bool is_within(const Alphabet& alphabet) const;
};

// Any of the signs and words that books and tools have for the empty edge, and for nothing else.
bool means_empty_edge(std::string_view item);

// `0,1` for `{0,1}`, and `0,1,2,3` for `0,1,...,3`. Any other list of items stays as it is.
std::string spelled_out(std::string_view list);

// The bytes of a range such as `0-9` or `'a'..'f'`, of a class, or of an escape such as `\x20`.
std::optional<SymbolSet> bytes_in_item(std::string_view item);

// Why an item's author may have meant something else.
struct Doubt {
  std::string remark;  // Goes on from "the label 'x'".
  std::string hint;
};

// For an item that was read as one symbol. `how_to_keep` says how the format marks a symbol as one.
std::optional<Doubt> doubt_about_symbol(std::string_view item, std::string_view how_to_keep = {});

// For an item that was read by `bytes_in_item`.
std::optional<Doubt> doubt_about_bytes(std::string_view item);

// Warns once of each doubtful label, and of no more than fit on a screen.
class LabelWarnings {
 public:
  explicit LabelWarnings(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

  void add(std::string_view label, const std::optional<Doubt>& doubt,
           const std::function<Location()>& place);

 private:
  Diagnostics& diagnostics_;
  std::set<std::string, std::less<>> labels_;
};

}  // namespace fsmith::formats
