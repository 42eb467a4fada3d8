// Finds a source's format and reads it.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "formats/common/source.h"
#include "support/diagnostic.h"
#include "support/files/source_text.h"

namespace fsmith::formats {

// The values that `SourceRequest::format` takes.
std::vector<std::string> source_format_names();

Source load(const SourceRequest& request, Diagnostics& diagnostics);

// The same for a file that has been read. Its name gives the extension.
Source load(const SourceText& text, const SourceRequest& request, Diagnostics& diagnostics);

// The error, placed at the pattern of `source` that caused it.
Error at_culprit(const NfaTooLarge& error, const Source& source);

}  // namespace fsmith::formats
