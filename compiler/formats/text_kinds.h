// Tells an automaton from a list of patterns, in a file whose name does not.
//
// Nearly any text is a list of regexes. What sets an automaton apart is that its lines are linked:
// the names that they lead to are the names that they start with.
#pragma once

#include "support/diagnostic.h"
#include "support/files/source_text.h"

namespace fsmith::formats {

// Every line is an arc or a final state, and there are both. Mere numbers are not enough.
bool is_att_file(const SourceText& text);

// A row starts with an arrow, or the lines are linked and have some other sign of an automaton.
bool is_table_file(const SourceText& text);

// For a file that is read as a list, though its lines may be linked.
void question_linked_lines(const SourceText& text, Diagnostics& diagnostics);

}  // namespace fsmith::formats
