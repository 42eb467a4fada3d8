// What a command is, and the list of them.
#pragma once

#include <functional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "cli/help/usage.h"
#include "support/diagnostic.h"
#include "support/files/outputs.h"

namespace fsmith::cli {

struct Command;

struct CommandContext {
  std::span<const Command> commands;
  std::vector<std::string> arguments;  // As typed, the program's name first.
  std::vector<std::string> toggles;    // The names of the command's flags that take no value.
  std::set<std::string> given;         // The names of the options that were given.
  bool json = false;
  Diagnostics diagnostics;
  Outputs outputs;  // Every file that a flag names is one of its inputs, or else an output.
};

using Action = std::function<ExitStatus(CommandContext&)>;

// What a command declares. CLI11 stays in flags.cpp, with its traps and its compile time.
struct Flags {
  Options rows;
  // Called when the command line is wrong, with as many of the targets set as can be.
  std::function<void(const Error&, const Outputs&)> on_refusal;

  void add(const std::string& heading, const Options& options);
};

struct Command {
  const char* name;
  const char* summary;
  const char* examples;
  // Declares the command's flags, and returns what to do once they are parsed.
  Action (*declare)(Flags&);
};

Command compile_command();
Command run_command();
Command stats_command();
Command convert_command();
Command equiv_command();
Command explain_command();
Command verify_command();
Command synth_command();
Command regress_command();
Command doctor_command();
Command completion_command();
Command manual_command();

// Parses `context.arguments`. After --help or --version, the action prints that text.
Action parse_command_line(CommandContext& context);

Usage describe_usage(std::span<const Command> commands);

// What to say about a command line that the parser refuses.
// `word` stands where a command should.
Error unknown_command(const Usage& usage, const std::string& word);

// `word` is the first of `arguments` that `command` had no use for.
Error stray_word(const Usage& usage, const CommandUsage& command,
                 std::span<const std::string> arguments, const std::string& word);

}  // namespace fsmith::cli
