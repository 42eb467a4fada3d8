// The ways in which PCRE2 opens a group or sets options.
#pragma once

#include <cstdint>

#include "regex/pcre/pcre_captures.h"
#include "regex/pcre/pcre_scanner.h"

namespace fsmith::regex {

enum class Opening : std::uint8_t {
  Group,
  BranchReset,  // A group whose branches number their captures alike.
  OptionsOnly,  // No group: the options hold for the rest of the one around it.
};

// Starts at the `(`, and stops at the group's contents with their options set.
Opening take_opening(PcreScanner& scanner, Captures& captures);

}  // namespace fsmith::regex
