// Compares the sets of frames that two sources match.
#pragma once

#include <optional>

#include "automata/equivalence.h"
#include "formats/source.h"

namespace fsmith {

struct SourceComparison {
  Alphabet alphabet;  // The union of the two, in which symbols of the same name are one.
  std::optional<Difference> difference;
};

// A frame counts as matched if any pattern matches it.
SourceComparison compare_sources(const Source& first, const Source& second,
                                 const DfaLimits& limits = {});

}  // namespace fsmith
