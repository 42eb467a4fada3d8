// Parses the command line by the rows that the commands declare.
#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <map>

#include "cli/command.h"
#include "cli/output.h"
#include "support/escape.h"

namespace fsmith::cli {
namespace {

constexpr std::size_t kHelpColumn = 28;

// CLI11 reads `--text=` as `--text` and takes the next argument for its value.
std::vector<std::string> split_empty_values(const std::vector<std::string>& arguments) {
  std::vector<std::string> result;
  for (std::size_t i = 1; i < arguments.size(); ++i) {
    const std::string& word = arguments[i];
    const bool is_value = arguments[i - 1] == "-e" || arguments[i - 1] == "--text";
    if (!is_value && word.starts_with("--") && word.find('=') == word.size() - 1) {
      result.push_back(word.substr(0, word.size() - 1));
      result.emplace_back();
    } else {
      result.push_back(word);
    }
  }
  return result;
}

// CLI11 takes a value in brackets for a list, and from 2.5 on halves one such as `[[aa]]`. So a
// NUL, which no argument can hold, follows a last bracket for as long as CLI11 has the word.
std::string shielded(const std::string& word) {
  return word.ends_with(']') ? word + '\0' : word;
}

std::string unshielded(const std::string& word) {
  return word.substr(0, word.find('\0'));
}

CLI::Option* add_option(CLI::App& app, const Option& option, Outputs& outputs) {
  const auto set = [option, &outputs](const std::string& word) {
    if (option.names_an_input()) {
      outputs.add_input(unshielded(word));
    }
    option.set(unshielded(word));
  };
  if (option.kind == Option::Kind::Toggle) {
    return app.add_flag_callback(
        option.spelling, [set] { set("true"); }, option.help);
  }
  if (option.kind == Option::Kind::Paths) {
    const auto set_all = [set](const Words& words) { std::ranges::for_each(words, set); };
    return app.add_option_function<Words>(option.spelling, set_all, option.help);
  }
  // For Texts, a vector option would split `[a,b]` and strip its brackets.
  return app.add_option_function<std::string>(option.spelling, set, option.help)
      ->trigger_on_parse(option.repeats());
}

// `help` and `help COMMAND` are what many type first.
std::vector<std::string> help_as_flag(std::vector<std::string> words) {
  if (!words.empty() && words.front() == "help") {
    words.erase(words.begin());
    words.emplace_back("--help");
  }
  return words;
}

Action print_action(std::string text) {
  return [text = std::move(text)](CommandContext&) {
    print(text);
    return ExitStatus::Done;
  };
}

Error usage_error(const CLI::App& app, const std::string& message) {
  const std::vector<CLI::App*> chosen = app.get_subcommands();
  return {ExitStatus::BadInput, printable(message),
          fmt::format("see 'fsmith {}--help'", chosen.empty() ? "" : chosen[0]->get_name() + " ")};
}

// CLI11's message starts with the flag and a colon.
Error wrong_count(const CLI::App& app, const std::string& message) {
  const std::string flag = message.substr(0, message.find(':'));
  if (message.ends_with(" missing")) {
    return usage_error(app, flag + " needs a value");
  }
  const bool is_repeated = message.find(" but received ") != std::string::npos;
  return usage_error(app, is_repeated ? flag + " is given more than once" : message);
}

Error left_over(const CLI::App& app, std::span<const Command> commands,
                const std::vector<std::string>& words) {
  const Usage usage = describe_usage(commands);
  if (app.get_subcommands().empty()) {
    return unknown_command(usage, words.front());
  }
  const auto command = std::ranges::find(usage.commands, app.get_subcommands().front()->get_name(),
                                         &CommandUsage::name);
  std::vector<std::string> stray = app.remaining(true);
  std::erase(stray, "--");
  return stray_word(usage, *command, words, stray.empty() ? "--" : unshielded(stray.front()));
}

struct Declared {
  Flags flags;
  Action action;  // It owns the variables of the rows.
};

Declared declare(const Command& command, bool& json) {
  Declared declared;
  declared.flags.add("Options", {toggle("--json", json, "Print the result as JSON")});
  declared.action = command.declare(declared.flags);
  return declared;
}

std::map<const CLI::App*, Declared> declare_commands(CLI::App& app, CommandContext& context) {
  app.set_version_flag("--version", "fsmith " FSMITH_VERSION);
  app.get_formatter()->column_width(kHelpColumn);
  app.require_subcommand(0, 1);
  app.footer(
      "'fsmith COMMAND --help' gives a command's options and examples.\n\n"
      "Exit status: 0 done, 1 a check failed, 2 bad usage or input, 3 a limit was passed,\n"
      "4 an outside tool is missing or failed.");

  std::map<const CLI::App*, Declared> actions;
  for (const Command& command : context.commands) {
    CLI::App* parser = app.add_subcommand(command.name, command.summary)->group("Commands");
    parser->footer(fmt::format("Examples:\n{}", command.examples));
    actions[parser] = declare(command, context.json);
    for (const Option& row : actions[parser].flags.rows) {
      add_option(*parser, row, context.outputs)->type_name(row.value_text())->group(row.heading);
    }
  }
  return actions;
}

// The text to print, if that is all that the words ask for.
std::optional<std::string> parse_words(CLI::App& app, const CommandContext& context) {
  const std::vector<std::string> words = help_as_flag(split_empty_values(context.arguments));
  std::vector<std::string> reversed;
  std::transform(words.rbegin(), words.rend(), std::back_inserter(reversed), shielded);
  try {
    app.parse(reversed);
  } catch (const CLI::CallForHelp&) {
    return app.help();
  } catch (const CLI::CallForVersion& version) {
    return fmt::format("{}\n", version.what());
  } catch (const CLI::ExtrasError&) {
    throw left_over(app, context.commands, words);
  } catch (const CLI::ArgumentMismatch& error) {
    throw wrong_count(app, error.what());
  } catch (const CLI::ParseError& error) {
    throw usage_error(app, error.what());
  }
  if (app.get_subcommands().empty()) {
    throw usage_error(app, "no command was given");
  }
  return std::nullopt;
}

// CLI11 stops storing values at the first that is wrong.
void store_other_values(CLI::App& command) {
  for (CLI::Option* option : command.get_options()) {
    try {
      if (option->count() > 0 && !option->get_callback_run()) {
        option->run_callback();
      }
    } catch (const std::exception&) {
      continue;
    }
  }
}

}  // namespace

void Flags::add(const std::string& heading, const Options& options) {
  for (const Option& option : options) {
    rows.emplace_back(option).heading = heading;
  }
}

Usage describe_usage(std::span<const Command> commands) {
  const Option help{
      .spelling = "-h,--help", .help = "Print this help message and exit", .heading = "Options"};
  const Option version{.spelling = "--version",
                       .help = "Display program version information and exit"};
  Usage usage{FSMITH_VERSION, {help, version}};
  bool json = false;
  for (const Command& command : commands) {
    CommandUsage described{command.name, command.summary, command.examples, {}, {help}};
    Declared declared = declare(command, json);
    for (Option& row : declared.flags.rows) {
      std::ranges::replace(row.help, '\n', ' ');
      (row.flags().empty() ? described.positionals : described.flags).push_back(row);
    }
    usage.commands.push_back(std::move(described));
  }
  return usage;
}

Action parse_command_line(CommandContext& context) {
  CLI::App app(fmt::format("fsmith {}.", kProgramSummary), "fsmith");
  const auto actions = declare_commands(app, context);
  try {
    if (std::optional<std::string> text = parse_words(app, context)) {
      return print_action(std::move(*text));
    }
  } catch (const Error& error) {
    for (CLI::App* command : app.get_subcommands()) {
      if (const auto& on_refusal = actions.at(command).flags.on_refusal) {
        store_other_values(*command);
        on_refusal(error, context.outputs);
      }
    }
    throw;
  }
  const CLI::App* chosen = app.get_subcommands().front();
  for (const Option& row : actions.at(chosen).flags.rows) {
    if (row.kind == Option::Kind::Toggle) {
      std::ranges::move(row.flags(), std::back_inserter(context.toggles));
    }
    if (chosen->count(row.flag()) > 0) {
      context.given.insert(row.name());
    }
  }
  return actions.at(chosen).action;
}

}  // namespace fsmith::cli
