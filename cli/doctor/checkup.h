// Which outside tools work on this machine, and what cannot be done without the others.
#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "support/names.h"
#include "support/process/process.h"

namespace fsmith::cli {

enum class ToolHealth { Ok, Missing, Hangs, Fails, Unrecognized };

inline constexpr NameTable<ToolHealth, 5> kToolHealthNames{
    {{"ok", ToolHealth::Ok},
     {"missing", ToolHealth::Missing},
     {"hangs", ToolHealth::Hangs},
     {"fails", ToolHealth::Fails},
     {"unrecognized", ToolHealth::Unrecognized}}};

struct ToolCheck {
  Tool tool;
  std::string_view needed_for;
  bool essential = false;  // `verify` or `synth` needs it with its default flags.
  ToolHealth health = ToolHealth::Missing;
  std::optional<std::string> path;
  std::optional<std::string> version;
  std::optional<std::string> problem;
};

struct CacheCheck {
  std::optional<std::string> folder;  // None if there is a problem.
  std::uint64_t mebibytes = 0;
  std::optional<std::string> problem;
};

struct Checkup {
  std::vector<ToolCheck> tools;
  CacheCheck cache;

  // Whether every essential tool works.
  [[nodiscard]] bool passed() const;
};

// Runs each tool once, for at most `time_limit`.
Checkup check_machine(std::chrono::seconds time_limit);

std::string checkup_text(const Checkup& checkup);

}  // namespace fsmith::cli
