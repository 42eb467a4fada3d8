// The frames that `verify` makes for itself from a lexer.
#pragma once

#include "sim/model/beats.h"
#include "sim/stimulus/dfa/stimulus.h"
#include "sim/stimulus/lexer/scan_map.h"

namespace fsmith::sim {

ScanMap map_lexer(const Lexer& lexer, const TokenFormat& format, std::uint64_t effort);

Stimulus make_token_stimulus(const ScanMap& map, const TokenFormat& format,
                             const StimulusOptions& options);

}  // namespace fsmith::sim
