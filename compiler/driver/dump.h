// What each pass gives, as files that fsmith can read again.
#pragma once

#include <map>
#include <string>

#include "circuit/ir/recipe.h"
#include "formats/common/source.h"
#include "support/files/outputs.h"

namespace fsmith::driver {

using DumpFiles = std::map<std::string, std::string>;  // Contents by name.

inline constexpr const char* kDfaFile = "2-dfa.nfa";
inline constexpr const char* kMinimalFile = "3-minimal.nfa";

// With no `files` it does nothing.
struct Dump {
  const formats::Source* source = nullptr;
  DumpFiles* files = nullptr;

  void nfa(const circuit::Recipe& recipe) const;
  // Side by side in one file, if there are any.
  void dfas(const char* name, const circuit::Recipe& recipe, const circuit::Plan& plan) const;
  void machines(const circuit::Recipe& recipe, const circuit::Plan& plan) const;
  void circuit(const circuit::Circuit& built) const;
  void text(const std::string& verilog) const;
};

// The files of an earlier dump that this one lacks are removed.
void write_dump(DumpFiles files, const std::filesystem::path& folder, const Outputs& outputs);

}  // namespace fsmith::driver
