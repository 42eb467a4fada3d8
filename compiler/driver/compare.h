// Compares the sets of frames that two sources match.
#pragma once

#include <optional>

#include "automata/dfa/equivalence.h"
#include "formats/common/source.h"

namespace fsmith::driver {

struct SourceComparison {
  Alphabet alphabet;  // The union of the two, in which symbols of the same name are one.
  std::optional<Difference> difference;
};

// A frame counts as matched if any pattern matches it.
SourceComparison compare_sources(const formats::Source& first, const formats::Source& second,
                                 const DfaLimits& limits = {});

}  // namespace fsmith::driver
