// Classes and ranges of bytes, as the formats of automata write them.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "automata/symbol_set.h"

namespace fsmith::formats {

// The bytes of one class in PCRE's syntax, such as `[^a-z\n]`. None for any other text.
std::optional<SymbolSet> bracketed_class(std::string_view text);

// The bytes of `0-9` or `a..f`, a range of word characters. No writer leaves a name like it bare.
std::optional<SymbolSet> typed_range(std::string_view text);

// The bytes of a regex class or escape, where `[0..9]` is `[0-9]`. Throws PatternError.
SymbolSet parse_class_word(std::string_view word);

// A name of one byte for each member, in rising order.
std::vector<std::string> byte_names(const SymbolSet& bytes);

}  // namespace fsmith::formats
