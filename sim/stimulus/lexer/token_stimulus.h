// The frames that `verify` makes for itself from a lexer.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "sim/model/beats.h"
#include "sim/stimulus/dfa/stimulus.h"
#include "sim/stimulus/lexer/scan_map.h"

namespace fsmith::sim {

ScanMap map_lexer(const Lexer& lexer, const TokenFormat& format, std::uint64_t effort);

Stimulus make_token_stimulus(const ScanMap& map, const TokenFormat& format,
                             const StimulusOptions& options);

// Frames with long tokens, whose lengths carry into the higher bytes of a lexer's counter.
// Tokens of up to about `longest` bytes: kept, dropped and overflowing, as far
// as the lexer has such. An overflow is grown from one of `earlier`.
std::vector<std::string> long_token_frames(const ScanMap& map, const TokenFormat& format,
                                           std::span<const std::string> earlier,
                                           std::uint64_t longest);

}  // namespace fsmith::sim
