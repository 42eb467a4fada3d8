// Sets of Unicode code points, and their letter cases.
#pragma once

#include <unicode/uniset.h>

#include <string_view>

#include "automata/symbol_set.h"

namespace fsmith::regex {

using CodePoint = UChar32;
using CodePointSet = icu::UnicodeSet;

inline constexpr CodePoint kMaxCodePoint = 0x10ffff;
inline constexpr CodePoint kFirstSurrogate = 0xd800;
inline constexpr CodePoint kLastSurrogate = 0xdfff;

// `character` must be one well-formed UTF-8 character.
CodePoint decode_utf8(std::string_view character);

// A byte stands for the code point of the same number. `bytes_in` drops those above 255.
CodePointSet code_points_of(const SymbolSet& bytes);
SymbolSet bytes_in(const CodePointSet& set);

CodePointSet complement_of(CodePointSet set);

// `set` with every character that simple case folding makes equal to one of its members.
CodePointSet with_all_cases(const CodePointSet& set);

}  // namespace fsmith::regex
