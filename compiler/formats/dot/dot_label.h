// The symbols on a drawn edge, written and read: `a, b, [0-9], ',', coin, ε`.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "automata/alphabet.h"
#include "formats/common/labels/labels.h"

namespace fsmith::formats {

struct LabelItem {
  std::string text;
  bool is_quoted = false;  // Then it is one symbol, whatever it looks like.
};

inline constexpr std::string_view kEverySymbol = "Σ";

// Commas and line breaks part the items. With `split`, so do spaces and bars.
std::vector<LabelItem> label_items(std::string_view text, bool split);

// One symbol as an item, in quotes if it could be taken for anything else.
std::string symbol_item(std::string_view name);

// `label.bytes` are symbols of `alphabet`. Long lists are broken into lines.
std::string label_text(const DrawnLabel& label, const Alphabet& alphabet);

}  // namespace fsmith::formats
