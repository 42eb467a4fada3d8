// What the readers of all formats have in common.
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

}  // namespace fsmith::formats
