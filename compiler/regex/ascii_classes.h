// The POSIX classes and the letter cases of the C locale, which all dialects share.
#pragma once

#include <optional>
#include <string_view>

#include "automata/symbol_set.h"

namespace fsmith::regex {

// The bytes of `[:name:]`.
std::optional<SymbolSet> posix_class(std::string_view name);

// `symbols` with both cases of each ASCII letter in it.
SymbolSet with_both_cases(SymbolSet symbols);

}  // namespace fsmith::regex
