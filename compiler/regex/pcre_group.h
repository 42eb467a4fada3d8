// The ways in which PCRE2 opens a group.
#pragma once

#include <cstdint>

#include "regex/cursor.h"

namespace fsmith {

enum class GroupKind : std::uint8_t { Capturing, NonCapturing };

// Starts at the `(`, and stops at the group's contents.
GroupKind take_group_opening(Cursor& cursor);

}  // namespace fsmith
