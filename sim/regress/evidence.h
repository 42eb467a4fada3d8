// The folder in which a failed configuration keeps its files.
#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "support/files/outputs.h"

namespace fsmith::sim {

// Contents by file name.
using Evidence = std::map<std::string, std::string>;

// Readable, short, harmless in a path, and distinct even where case does not count.
std::string evidence_folder_name(const std::string& configuration_name);

// Replaces the earlier evidence. An input stays, and any other file that is in the way gets a new
// name.
void keep_evidence(const Outputs& outputs, const std::filesystem::path& folder, Evidence evidence);

}  // namespace fsmith::sim
