// The construction as JSON: all of it for scripts, and what the page needs of it.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

#include "explain/notation.h"
#include "explain/sections/trace.h"

namespace fsmith::explain {

// One line, handed to `write` in pieces: a million sets would not fit in memory as a tree.
void write_construction_json(const Notation& notation, const std::optional<WordTrace>& trace,
                             const std::function<void(std::string_view)>& write);

// It holds no `<`, so it cannot end the script element that it stands in.
std::string page_json(const Notation& notation);

}  // namespace fsmith::explain
