// fsmith manual and fsmith completion
#include <memory>
#include <nlohmann/json.hpp>

#include "cli/command.h"
#include "cli/output.h"

namespace fsmith::cli {
namespace {

using UsageWriter = std::string (*)(const Usage&);

constexpr NameTable<UsageWriter, 3> kShells{
    {{"bash", bash_completion}, {"zsh", zsh_completion}, {"fish", fish_completion}}};

struct UsageFlags {
  UsageWriter writer = nullptr;
  std::optional<std::string> output;
};

ExitStatus execute(const UsageFlags& given, const CommandContext& context) {
  if (given.writer == nullptr) {
    throw Error(ExitStatus::BadInput, "no shell was given", "see 'fsmith completion --help'");
  }
  const std::string text = given.writer(describe_usage(context.commands));
  const bool to_file = given.output.value_or("-") != "-";
  if (to_file) {
    context.outputs.write("-o", given.output.value_or(""), text);
  }
  if (context.json) {
    print_json({{"text", text}});
  } else if (!to_file) {
    print(text);
  }
  return ExitStatus::Done;
}

Action declare_output(Flags& flags, const std::shared_ptr<UsageFlags>& given) {
  flags.add("Options", {output_file("-o,--output", "FILE", given->output,
                                    "Where to write (default: standard output)")});
  return [given](CommandContext& context) { return execute(*given, context); };
}

Action declare_manual(Flags& flags) {
  const auto given = std::make_shared<UsageFlags>();
  given->writer = man_page;
  return declare_output(flags, given);
}

Action declare_completion(Flags& flags) {
  const auto given = std::make_shared<UsageFlags>();
  flags.add("Options",
            {choice("SHELL", kShells, given->writer, "The shell that will read the script")});
  return declare_output(flags, given);
}

}  // namespace

Command manual_command() {
  return {"manual", "Write the man page", "  fsmith manual | man -l -", declare_manual};
}

Command completion_command() {
  return {"completion", "Write a script that completes commands and flags in a shell",
          "  source <(fsmith completion bash)\n"
          "  fsmith completion fish -o ~/.config/fish/completions/fsmith.fish",
          declare_completion};
}

}  // namespace fsmith::cli
