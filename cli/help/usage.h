// The commands and their flags as plain data, from which the man page and completions are written.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace fsmith::cli {

inline constexpr std::string_view kProgramSummary =
    "turns regular expressions and automata into verified Verilog";

enum class ValueKind { None, Choice, File, Folder, Other };

struct FlagUsage {
  std::vector<std::string> names;  // With their dashes. A positional has none.
  ValueKind kind = ValueKind::None;
  std::string value_name;
  std::vector<std::string> choices;
  bool repeats = false;
  std::string help;  // On one line.
  std::string group;
};

inline std::vector<std::string> flag_names(const std::vector<FlagUsage>& flags) {
  std::vector<std::string> names;
  for (const FlagUsage& flag : flags) {
    names.insert(names.end(), flag.names.begin(), flag.names.end());
  }
  return names;
}

struct CommandUsage {
  std::string name;
  std::string summary;
  std::string examples;
  std::vector<FlagUsage> positionals;
  std::vector<FlagUsage> flags;
};

struct Usage {
  std::string version;
  std::vector<FlagUsage> flags;  // Those that stand in place of a command.
  std::vector<CommandUsage> commands;
};

std::string man_page(const Usage& usage);
std::string bash_completion(const Usage& usage);
std::string zsh_completion(const Usage& usage);
std::string fish_completion(const Usage& usage);

}  // namespace fsmith::cli
