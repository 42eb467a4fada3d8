// A verdict in words.
#pragma once

#include <string>
#include <vector>

#include "formats/source.h"
#include "sim/verify.h"

namespace fsmith {

// `arguments` is the command as it was typed.
std::string describe(const Verdict& verdict, const Source& source,
                     const std::vector<std::string>& arguments);

}  // namespace fsmith
