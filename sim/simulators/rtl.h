// The Verilog under test, and what to tell the user when a simulator refuses it.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "support/files/outputs.h"
#include "support/files/staging.h"
#include "support/process/process.h"

namespace fsmith::sim {

struct Rtl {
  std::string verilog;
  std::optional<std::string> module;          // By default, the only one that no other uses.
  std::optional<std::filesystem::path> file;  // If it is the user's, not freshly generated.
  std::optional<std::string> expanded;  // Where it has macros or includes: the text without them.
};

Rtl read_rtl(const std::filesystem::path& file, std::optional<std::string> module);

// Adds the file, and those that it includes or loads memories from, to any depth.
void add_rtl_inputs(const std::filesystem::path& file, Outputs& outputs);

bool has_directives(const Rtl& rtl);

// What a simulator's preprocessor prints for the design.
// None if it fails: the build will then say why.
std::optional<std::string> preprocess(const Rtl& rtl, Invocation invocation);

bool is_top_module(const Rtl& rtl, const std::string& module);

// An error of bad input if the text has no such module, or several.
std::string top_module(const Rtl& rtl);

// Each throws an error of bad input if the tool's output blames a user's file.
void blame_rtl_for_verilator(const Rtl& rtl, const std::string& output);
void blame_rtl_for_icarus(const Rtl& rtl, const std::string& output);

}  // namespace fsmith::sim
