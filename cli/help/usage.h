// The commands and their flags as plain data, from which the man page and completions are written.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/option.h"

namespace fsmith::cli {

inline constexpr std::string_view kProgramSummary =
    "turns regular expressions and automata into verified Verilog";

enum class ValueKind { None, Choice, File, Folder, Other };

inline ValueKind value_kind(const Option& flag) {
  if (flag.kind == Option::Kind::Toggle || flag.kind == Option::Kind::Choice) {
    return flag.kind == Option::Kind::Toggle ? ValueKind::None : ValueKind::Choice;
  }
  if (flag.names_an_input() || flag.kind == Option::Kind::Output ||
      flag.kind == Option::Kind::Paths) {
    return ValueKind::File;
  }
  return flag.value_name == "DIR" ? ValueKind::Folder : ValueKind::Other;
}

inline Words flag_names(const Options& flags) {
  Words names;
  for (const Option& flag : flags) {
    std::ranges::move(flag.flags(), std::back_inserter(names));
  }
  return names;
}

// The options are for reading: their variables are gone, and each help is on one line.
struct CommandUsage {
  std::string name;
  std::string summary;
  std::string examples;
  Options positionals;
  Options flags;
};

struct Usage {
  std::string version;
  Options flags;  // Those that stand in place of a command.
  std::vector<CommandUsage> commands;
};

std::string man_page(const Usage& usage);
std::string bash_completion(const Usage& usage);
std::string zsh_completion(const Usage& usage);
std::string fish_completion(const Usage& usage);

}  // namespace fsmith::cli
