// The usage as completion scripts for bash, zsh and fish.
#include <fmt/format.h>

#include "cli/help/usage.h"
#include "support/escape.h"

namespace fsmith::cli {
namespace {

// Needs nothing from the bash-completion package. Readline lists the files, and so quotes them.
constexpr std::string_view kBashScript = R"(# bash completion for fsmith

_fsmith_offer() {{
  mapfile -t COMPREPLY < <(compgen -W "$1" -- "$word")
}}

_fsmith() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}}
  COMPREPLY=()
  # bash splits --flag=value into three words.
  if [[ $word == = ]]; then
    word=
  elif [[ $previous == = ]]; then
    previous=${{COMP_WORDS[COMP_CWORD - 2]}}
  fi
  if ((COMP_CWORD == 1)); then
    _fsmith_offer {commands}
    return
  fi
  case ${{COMP_WORDS[1]}} in
{cases}  esac
}}

complete -F _fsmith fsmith
)";

constexpr std::string_view kZshScript = R"(#compdef fsmith

_fsmith() {{
  local curcontext=$curcontext state state_descr line
  local -A opt_args
  local -a subcommands=({commands}
  )
  _arguments -C{flags} \
    '1:command:{{_describe command subcommands}}' \
    '*::argument:->argument' && return
  [[ $state == argument ]] || return
  case $words[1] in
{cases}  esac
}}

if [[ $funcstack[1] == _fsmith ]]; then
  _fsmith "$@"
else
  compdef _fsmith fsmith
fi
)";

std::string spaced(const std::vector<std::string>& words) {
  return fmt::format("{}", fmt::join(words, " "));
}

std::string with_backslashes(std::string_view text, std::string_view special) {
  std::string result;
  for (const char c : text) {
    result += special.find(c) == std::string_view::npos ? "" : "\\";
    result += c;
  }
  return result;
}

std::string bash_value(const Option& flag) {
  switch (value_kind(flag)) {
    case ValueKind::Choice:
      return "_fsmith_offer " + shell_word(spaced(flag.choices));
    case ValueKind::File:
      return "compopt -o default";
    case ValueKind::Folder:
      return "compopt -o dirnames";
    default:
      return ":";
  }
}

std::string bash_case(const CommandUsage& command) {
  std::string text = fmt::format("    {})\n      case $previous in\n", command.name);
  for (const Option& flag : command.flags) {
    if (value_kind(flag) != ValueKind::None) {
      text += fmt::format("        {}) {} ;;\n", fmt::join(flag.flags(), " | "), bash_value(flag));
    }
  }
  const std::string offer_flags = "_fsmith_offer " + shell_word(spaced(flag_names(command.flags)));
  const std::string otherwise = command.positionals.empty()
                                    ? offer_flags
                                    : fmt::format("if [[ $word == -* ]]; then {}; else {}; fi",
                                                  offer_flags, bash_value(command.positionals[0]));
  return text + fmt::format("        *) {} ;;\n      esac\n      ;;\n", otherwise);
}

std::string zsh_value(const Option& flag) {
  const std::string label = fmt::format(
      ":{}:", with_backslashes(flag.flags().empty() ? flag.spelling : flag.value_text(), "\\:"));
  switch (value_kind(flag)) {
    case ValueKind::None:
      return "";
    case ValueKind::Choice:
      return fmt::format("{}({})", label, spaced(flag.choices));
    case ValueKind::File:
      return label + "_files";
    case ValueKind::Folder:
      return label + "_files -/";
    default:
      return label + " ";
  }
}

std::string zsh_argument(const std::string& specification) {
  return " \\\n        " + shell_word(specification);
}

std::string zsh_flags(const Options& flags) {
  std::string text;
  for (const Option& flag : flags) {
    const std::string prefix = flag.repeats() ? "*" : fmt::format("({})", spaced(flag.flags()));
    for (const std::string& name : flag.flags()) {
      const std::string_view joint = name.starts_with("--") ? "=" : "+";
      text += zsh_argument(fmt::format("{}{}{}[{}]{}", prefix, name,
                                       value_kind(flag) == ValueKind::None ? "" : joint,
                                       with_backslashes(flag.help, "\\[]:"), zsh_value(flag)));
    }
  }
  return text;
}

std::string zsh_case(const CommandUsage& command) {
  std::string arguments = zsh_flags(command.flags);
  for (const Option& positional : command.positionals) {
    arguments += zsh_argument((positional.repeats() ? "*" : "") + zsh_value(positional));
  }
  return fmt::format("    {})\n      _arguments -s -S{}\n      ;;\n", command.name, arguments);
}

std::string fish_word(std::string_view text) {
  return fmt::format("'{}'", with_backslashes(text, "\\'"));
}

std::string fish_value(const Option& flag) {
  switch (value_kind(flag)) {
    case ValueKind::Choice:
      return " -f -a " + fish_word(spaced(flag.choices));
    case ValueKind::File:
      return " -F";
    case ValueKind::Folder:
      return " -f -a '(__fish_complete_directories)'";
    default:
      return " -f";
  }
}

std::string fish_lines(std::string_view condition, const Options& flags) {
  std::string text;
  for (const Option& flag : flags) {
    text += fmt::format("complete -c fsmith -n {}", fish_word(condition));
    for (const std::string& name : flag.flags()) {
      text += name.starts_with("--") ? " -l " + name.substr(2) : " -s " + name.substr(1);
    }
    if (value_kind(flag) != ValueKind::None) {
      text += (flag.flags().empty() ? "" : " -r") + fish_value(flag);
    }
    text += fmt::format(" -d {}\n", fish_word(flag.help));
  }
  return text;
}

}  // namespace

std::string bash_completion(const Usage& usage) {
  std::vector<std::string> first_words = flag_names(usage.flags);
  std::string cases;
  for (const CommandUsage& command : usage.commands) {
    first_words.push_back(command.name);
    cases += bash_case(command);
  }
  return fmt::format(fmt::runtime(kBashScript),
                     fmt::arg("commands", shell_word(spaced(first_words))),
                     fmt::arg("cases", cases));
}

std::string zsh_completion(const Usage& usage) {
  std::string commands;
  std::string cases;
  for (const CommandUsage& command : usage.commands) {
    commands += "\n    " + shell_word(command.name + ":" + command.summary);
    cases += zsh_case(command);
  }
  return fmt::format(fmt::runtime(kZshScript), fmt::arg("commands", commands),
                     fmt::arg("flags", zsh_flags(usage.flags)), fmt::arg("cases", cases));
}

std::string fish_completion(const Usage& usage) {
  std::string text = R"(# fish completion for fsmith

function __fsmith_command_is
    set -l words (commandline -opc)
    test "$words[2]" = "$argv[1]"
end

complete -c fsmith -f
)";
  text += fish_lines("__fsmith_command_is", usage.flags);
  for (const CommandUsage& command : usage.commands) {
    text += fmt::format("\ncomplete -c fsmith -n __fsmith_command_is -a {} -d {}\n", command.name,
                        fish_word(command.summary));
    const std::string condition = "__fsmith_command_is " + command.name;
    text += fish_lines(condition, command.positionals) + fish_lines(condition, command.flags);
  }
  return text;
}

}  // namespace fsmith::cli
