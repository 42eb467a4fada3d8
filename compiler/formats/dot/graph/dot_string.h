// Between the strings of a DOT file and the text that Graphviz shows for them.
#pragma once

#include <string>
#include <string_view>

namespace fsmith::formats {

// A string in quotes that is shown as `text`. A newline breaks the line.
std::string dot_string(std::string_view text);

// `\N` stands for `node_name`. An escape that DOT does not know keeps its backslash.
std::string shown_dot_string(std::string_view value, std::string_view node_name);

// For a label in angle brackets: its text without the tags.
std::string shown_html_label(std::string_view value);

}  // namespace fsmith::formats
