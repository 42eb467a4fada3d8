// Puts a Verilog design in the scratch folder where an outside tool reads it.
#pragma once

#include <filesystem>
#include <optional>
#include <string_view>
#include <system_error>

#include "support/files/files.h"

namespace fsmith::inline support {

inline constexpr std::string_view kDesignFile = "design.v";
// A link to the folder of a user's file, for `include. That folder's own name may hold anything.
inline constexpr std::string_view kIncludeFolder = "beside";

// `origin` is the user's file that the text came from.
inline void stage_design(const std::filesystem::path& folder, std::string_view verilog,
                         const std::optional<std::filesystem::path>& origin) {
  write_file(folder / kDesignFile, verilog);
  if (origin) {
    std::error_code ignored;  // Most designs include nothing, and for the rest the tool complains.
    std::filesystem::create_directory_symlink(std::filesystem::absolute(*origin).parent_path(),
                                              folder / kIncludeFolder, ignored);
  }
}

}  // namespace fsmith::inline support
