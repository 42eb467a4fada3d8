// A verdict in words.
#pragma once

#include <string>

#include "formats/common/source.h"
#include "sim/check/repeat_command.h"
#include "sim/verify.h"

namespace fsmith::sim {

std::string describe(const Verdict& verdict, const formats::Source& source,
                     const TypedCommand& typed);

}  // namespace fsmith::sim
