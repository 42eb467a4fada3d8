// The Verilog under test, and what to tell the user when Verilator refuses it.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace fsmith {

// The name of its copy in the folder where it is built.
inline constexpr std::string_view kDesignFile = "design.v";

struct Rtl {
  std::string verilog;
  std::optional<std::string> module;          // By default, the only one that no other uses.
  std::optional<std::filesystem::path> file;  // If it is the user's, not freshly generated.
};

Rtl read_rtl(const std::filesystem::path& file, std::optional<std::string> module);

// Throws an error of bad input if Verilator's output blames a user's file.
void blame_rtl(const Rtl& rtl, const std::string& verilator_output);

}  // namespace fsmith
