// The statements of a .nfa file that hold for all of it, wherever they stand.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>

#include "formats/common/source.h"
#include "formats/nfa/nfa_line.h"
#include "support/files/source_text.h"

namespace fsmith::formats {

struct NfaHeader {
  std::optional<Mode> mode;
  Alphabet alphabet;
  IdVector<PatternId, PatternInfo> patterns;  // At least one.
};

// Also refuses every line that is neither an edge nor a known statement.
NfaHeader read_nfa_header(const SourceText& text, Diagnostics& diagnostics);

// Visits the lines that have words, and then throws the errors of all of them.
// Lines whose text does not hold `needle` are passed over unparsed.
void for_each_nfa_line(const SourceText& text, const std::function<void(const NfaLine&)>& visit,
                       std::string_view needle = {});

std::size_t number_in(const NfaLine& line, const NfaWord& word);

// A quick count of the states and edges in a .nfa file.
// Throws if the file is sure to pass a limit. Any other fault is left to the reader.
void check_nfa_size(const SourceText& text);

}  // namespace fsmith::formats
