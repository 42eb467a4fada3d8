// What to say about a command line that the parser refuses.
#pragma once

#include <span>
#include <string>

#include "cli/help/usage.h"
#include "support/diagnostic.h"

namespace fsmith::cli {

// `word` stands where a command should.
Error unknown_command(const Usage& usage, const std::string& word);

// `word` is the first of `arguments` that `command` had no use for.
Error stray_word(const Usage& usage, const CommandUsage& command,
                 std::span<const std::string> arguments, const std::string& word);

}  // namespace fsmith::cli
