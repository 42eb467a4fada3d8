// fsmith convert
#include <memory>
#include <nlohmann/json.hpp>

#include "cli/command.h"
#include "cli/common_flags.h"
#include "cli/output.h"
#include "driver/convert.h"

namespace fsmith::cli {
namespace {

struct ConvertFlags {
  std::optional<std::string> output;
  std::optional<std::string> to;
  driver::ConvertOptions options;
  SourceFlags source;
};

ExitStatus execute(const ConvertFlags& given, CommandContext& context) {
  const bool has_file = given.output.value_or("-") != "-";
  if (context.json && !has_file) {
    throw Error(ExitStatus::BadInput, "--json and the automaton would share standard output",
                "give -o FILE");
  }
  const std::string file = given.output.value_or("");
  const formats::OutputFormat& format =
      has_file && !given.to ? formats::output_format_of(file)
                            : formats::output_format_named(given.to.value_or("nfa"));
  const formats::SourceRequest request = given.source.request();
  const driver::Converted converted = driver::convert(formats::load(request, context.diagnostics),
                                                      format, given.options, context.diagnostics);
  if (has_file) {
    context.outputs.write_in_place(file, converted.bytes);
  } else {
    print(converted.bytes);
  }
  if (context.json) {
    print_json({{"format", format.name},
                {"stage", name_of(driver::kAutomatonStageNames, given.options.stage)},
                {"states", converted.states}});
  }
  return ExitStatus::Done;
}

Action declare_convert(Flags& flags) {
  const auto given = std::make_shared<ConvertFlags>();
  const Options own{
      output_file("-o,--output", "FILE", given->output,
                  "Where to write (default: standard output)"),
      choice("--to", formats::output_format_names(), given->to,
             "What to write (default: by the extension of FILE, or nfa)"),
      choice("--stage", driver::kAutomatonStageNames, given->options.stage,
             "The NFA (default), the DFA or the minimal DFA"),
      toggle("--dead-state", given->options.write.dead_state,
             "Draw the dead state in a graph or picture"),
  };
  flags.add("Options", own);
  given->source.declare(flags, Mode::Full);
  declare_context(flags, given->options.context);
  declare_limits(flags, given->options.limits);
  return [given](CommandContext& context) { return execute(*given, context); };
}

}  // namespace

Command convert_command() {
  return {"convert", "Write an automaton in another format, as a table or as a picture",
          "  fsmith convert table.csv --stage min -o minimal.svg\n"
          "  fsmith convert -e '(a|b)*abb' --stage dfa --to markdown",
          declare_convert};
}

}  // namespace fsmith::cli
