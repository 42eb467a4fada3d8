// Words and names as people type them: `0110`, or `coin push` where the symbols are named.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "automata/alphabet.h"
#include "support/diagnostic.h"

namespace fsmith::formats {

// The frame that `text` stands for. Without named symbols that is `text` itself. Names are
// separated by blanks, which may be left out if each name is one character. An unknown name is an
// error, placed in `line` if the text is one.
std::string parse_word(std::string_view text, const Alphabet& alphabet,
                       std::optional<Location> line = std::nullopt);

// The inverse of `parse_word`. Without named symbols, the result may hold any byte.
std::string format_word(std::string_view frame, const Alphabet& alphabet);

// `symbol` must be in the alphabet.
std::string symbol_name(Symbol symbol, const Alphabet& alphabet);

// Whether the name is one of those for the empty edge, such as `eps` and `λ`.
bool names_empty_edge(std::string_view name);

// Whether the name has no blank, no punctuation and no special meaning in any text format.
bool is_bare_name(std::string_view name);

// In double quotes, with the escapes of the .nfa format.
std::string quoted_name(std::string_view name);

}  // namespace fsmith::formats
