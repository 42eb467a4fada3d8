#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "cli/command.h"
#include "support/escape.h"
#include "support/spelling.h"

namespace fsmith::cli {
namespace {

Error mistake(const std::string& message, const std::string& hint) {
  return {ExitStatus::BadInput, printable(message), hint};
}

std::string did_you_mean(const std::string& word) {
  return fmt::format("did you mean '{}'?", word);
}

bool has_flag(const CommandUsage& command, const std::string& name) {
  return std::ranges::count(flag_names(command.flags), name) != 0;
}

// What follows the dashes of a word that has some. Word processors turn -- into a long dash.
std::optional<std::string> flag_stem(const std::string& word) {
  for (const std::string_view dashes : {"--", "-", "\u2013", "\u2014"}) {
    if (word.starts_with(dashes) && word != dashes) {
      return word.substr(dashes.size(), word.find('=') - dashes.size());
    }
  }
  return std::nullopt;
}

std::optional<std::string> long_flag_meant_by(const std::string& stem, const Options& flags) {
  std::vector<std::string> stems;
  for (const std::string& name : flag_names(flags)) {
    if (name.starts_with("--")) {
      stems.push_back(name.substr(2));
    }
  }
  const std::optional<std::string> meant = meant_by(stem, stems);
  return meant ? std::optional("--" + *meant) : std::nullopt;
}

Error unknown_flag(const Usage& usage, const CommandUsage& command, const std::string& word) {
  const std::string name = word.substr(0, word.find('='));
  const std::string message = fmt::format("{} has no option '{}'", command.name, name);
  std::vector<std::string> owners;
  for (const CommandUsage& other : usage.commands) {
    if (has_flag(other, name)) {
      owners.push_back(other.name);
    }
  }
  std::string hint = fmt::format("see 'fsmith {} --help'", command.name);
  if (!owners.empty()) {
    hint = fmt::format("it belongs to {}; {}", fmt::join(owners, ", "), hint);
  } else if (const auto meant = long_flag_meant_by(flag_stem(word).value_or(""), command.flags)) {
    hint = did_you_mean(*meant);
  }
  return mistake(message, hint);
}

Error extra_operand(const CommandUsage& command, const std::string& word) {
  std::vector<std::string> operands;
  operands.reserve(command.positionals.size());
  for (const Option& positional : command.positionals) {
    operands.push_back(fmt::format("one {}", positional.spelling));
  }
  if (operands.empty()) {
    operands.emplace_back("only options");
  }
  std::string hint;
  if (has_flag(command, "-o")) {
    hint += "put -o before an output file; ";
  }
  if (has_flag(command, "--text")) {
    hint += "put --text, --input, --lines or --hex before frames; ";
  }
  return mistake(fmt::format("{} takes {}, so '{}' is left over", command.name,
                             fmt::join(operands, " and "), word),
                 hint + "put quotes around a value with spaces");
}

}  // namespace

Error unknown_command(const Usage& usage, const std::string& word) {
  std::vector<std::string> names;
  names.reserve(usage.commands.size());
  for (const CommandUsage& command : usage.commands) {
    names.push_back(command.name);
  }
  std::optional<std::string> meant = closest_word(word, names);
  if (!meant) {
    meant = long_flag_meant_by(flag_stem(word).value_or(word), usage.flags);
  }
  return mistake(
      fmt::format("'{}' is not a command", word),
      meant ? did_you_mean(*meant) : fmt::format("start with one of: {}", fmt::join(names, ", ")));
}

Error stray_word(const Usage& usage, const CommandUsage& command,
                 std::span<const std::string> arguments, const std::string& word) {
  if (arguments.front() != command.name) {
    return mistake(fmt::format("'{}' stands before the command", arguments.front()),
                   fmt::format("start with 'fsmith {}'", command.name));
  }
  // The parser reads `-encoding onehot` as `-e ncoding`, and stumbles only over the next word.
  for (const std::string& argument : arguments) {
    if (argument.size() > 2 && has_flag(command, fmt::format("-{}", argument))) {
      return unknown_flag(usage, command, argument);
    }
  }
  return flag_stem(word) ? unknown_flag(usage, command, word) : extra_operand(command, word);
}

}  // namespace fsmith::cli
