// The frames that `verify` makes for itself from a lexer.
#pragma once

#include "sim/beats.h"
#include "sim/scan_map.h"
#include "sim/stimulus.h"

namespace fsmith {

ScanMap map_lexer(const Lexer& lexer, const TokenFormat& format, std::uint64_t effort);

Stimulus make_token_stimulus(const ScanMap& map, const TokenFormat& format,
                             const StimulusOptions& options);

}  // namespace fsmith
