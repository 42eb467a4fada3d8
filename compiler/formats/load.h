// Finds a source's format and reads it.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "formats/source.h"
#include "support/diagnostic.h"

namespace fsmith {

// Either `file` or `expressions` is given.
struct SourceRequest {
  std::optional<std::filesystem::path> file;
  std::vector<std::string> expressions;  // Bare regexes.
  std::optional<std::string> format;     // By default it follows from extension and content.
  std::optional<Mode> mode;              // By default it follows from the format.
};

// The values that `SourceRequest::format` takes.
std::vector<std::string> source_format_names();

Source load(const SourceRequest& request, Diagnostics& diagnostics);

}  // namespace fsmith
