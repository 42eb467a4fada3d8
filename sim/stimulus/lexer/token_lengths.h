// Frames with long tokens, whose lengths carry into the higher bytes of a lexer's counter.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "sim/model/beats.h"
#include "sim/stimulus/lexer/scan_map.h"

namespace fsmith::sim {

// Tokens of up to about `longest` bytes: kept, dropped and overflowing, as far
// as the lexer has such. An overflow is grown from one of `earlier`.
std::vector<std::string> long_token_frames(const ScanMap& map, const TokenFormat& format,
                                           std::span<const std::string> earlier,
                                           std::uint64_t longest);

}  // namespace fsmith::sim
