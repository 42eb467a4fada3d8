// What the readers of all formats have in common.
#pragma once

#include <optional>

#include "automata/nfa.h"
#include "formats/source.h"
#include "support/diagnostic.h"
#include "support/source_text.h"

namespace fsmith {

struct ReadOptions {
  std::optional<Mode> mode;  // None leaves it to the format.
};

// A reader returns a source whose NFA may still hold assertions.
using Reader = Source(const SourceText& text, const ReadOptions& options, Diagnostics& diagnostics);

}  // namespace fsmith
