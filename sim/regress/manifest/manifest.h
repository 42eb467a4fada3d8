// Reads a regression manifest into its configurations.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "sim/regress/manifest/configuration.h"
#include "support/diagnostic.h"

namespace fsmith::sim {

struct Manifest {
  std::string name;         // The file's, without its folder.
  std::string fingerprint;  // Of its text, however that was saved.
  std::vector<Configuration> configurations;
};

// The files that it names are not opened: a missing one spoils only its own case.
Manifest read_manifest(const std::filesystem::path& path, Diagnostics& diagnostics);

}  // namespace fsmith::sim
