// Finds a source's format and reads it.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/common/source.h"
#include "support/diagnostic.h"
#include "support/files/source_text.h"

namespace fsmith::formats {

// The values that `SourceRequest::format` takes.
std::vector<std::string> source_format_names();

Source load(const SourceRequest& request, Diagnostics& diagnostics);

// The same for a file that has been read. Its name gives the extension.
Source load(const SourceText& text, const SourceRequest& request, Diagnostics& diagnostics);

// The error, placed at the pattern of `source` that caused it.
Error at_culprit(const NfaTooLarge& error, const Source& source);

// Tells an automaton from a list of patterns, in a file whose name does not.
//
// Nearly any text is a list of regexes. What sets an automaton apart is that its lines are linked:
// the names that they lead to are the names that they start with.
// Every line is an arc or a final state, and there are both. Mere numbers are not enough.
bool is_att_file(const SourceText& text);

// A row starts with an arrow, or the lines are linked and have some other sign of an automaton.
bool is_table_file(const SourceText& text);

// For a file that is read as a list, though its lines may be linked.
void question_linked_lines(const SourceText& text, Diagnostics& diagnostics);

// Finds the patterns and automata that match no frame at all.
// One pass over the NFA, which must have no assertions. `start` is shown where a pattern has no
// place of its own. A lexer is left to `warn_of_useless_rules`.
void warn_of_useless_patterns(const Source& source, const Location& start,
                              Diagnostics& diagnostics);

}  // namespace fsmith::formats
