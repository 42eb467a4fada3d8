// The readers of all formats, and what they have in common.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "automata/nfa/nfa.h"
#include "formats/common/source.h"
#include "regex/pcre/pcre_parser.h"
#include "support/diagnostic.h"
#include "support/files/source_text.h"

namespace fsmith::formats {

struct ReadOptions {
  std::optional<Mode> mode;  // None leaves it to the format.
  regex::RegexFlags flags;   // Every pattern has these, beside its own.
  bool literal = false;      // Patterns are fixed strings.
  bool skip_unsupported = false;
  std::vector<std::string> starts;  // Names of start states, in place of those that the file marks.
  bool split_labels = false;        // A label such as `a,b` means "a or b".
};

// A reader returns a source whose NFA may still hold assertions.
using Reader = Source(const SourceText& text, const ReadOptions& options, Diagnostics& diagnostics);

// Reads an automaton that is drawn as a Graphviz graph.
bool is_dot_file(const SourceText& text);
Reader read_dot_file;

// Reads a flex file as a lexer.
Reader read_flex_file;

// Each of `rules` is a rule's number, or a name that one or more rules return.
void drop_rules(Source& source, const std::vector<std::string>& rules);

// Reads ANML networks of state-transition elements.
bool is_anml_file(const SourceText& text);
Reader read_anml_file;

// Reads the finite automata that JFLAP saves, in the layouts of versions 4 to 8.
bool is_jflap_file(const SourceText& text);
Reader read_jflap_file;

// Pattern lists: one pattern a line, all bare, all as /regex/flags, or all fixed strings.

// Whether most patterns have the form /regex/flags.
bool is_delimited_list(const SourceText& text);

// Of regexes, or of fixed strings if the options say so.
Reader read_bare_list;
Reader read_delimited_list;
// As one of the two, by `is_delimited_list`.
Reader read_pattern_list;

// Acceptors in AT&T text, the format of OpenFst's fstcompile and fstprint.
Reader read_att_file;

}  // namespace fsmith::formats
