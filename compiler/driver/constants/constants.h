// The numbers that a module's user needs, as a file to include in Verilog or in C.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>

#include "circuit/ir/ports.h"
#include "formats/common/source.h"

namespace fsmith::driver {

enum class ConstantsLanguage : std::uint8_t { Verilog, C };

// By the file's extension. Any other name is refused.
ConstantsLanguage constants_language(const std::filesystem::path& file);

// Each name starts with that of `module`, which must be legal, in capitals.
std::string write_constants(const formats::Source& source, const circuit::CircuitOptions& options,
                            const circuit::Ports& ports, const std::string& module,
                            ConstantsLanguage language);

}  // namespace fsmith::driver
