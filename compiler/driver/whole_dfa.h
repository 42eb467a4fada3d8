// A source's whole DFA, or the error that names the patterns that make it too large.
#pragma once

#include <string_view>

#include "automata/dfa/blow_up.h"
#include "automata/lexer/scanner.h"
#include "formats/common/source.h"
#include "support/limits.h"

namespace fsmith::driver {

// `way_out` leads the hint of a blow-up.
Dfa whole_dfa(const formats::Source& source, const DfaLimits& limits, std::string_view way_out);

// The source must be a lexer. A blow-up names its rules.
Scanner scanner_of(const formats::Source& source, const DfaLimits& limits);

// The blow-up as an error that points at its culprits in the source. `way_out` leads its hint.
Error name_culprits(const DfaBlowUp& blow_up, const formats::Source& source,
                    std::string_view way_out);

}  // namespace fsmith::driver
