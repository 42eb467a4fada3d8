// fsmith run
#include <memory>

#include "cli/command.h"
#include "cli/common_flags.h"
#include "cli/output.h"
#include "driver/options/option_table.h"
#include "driver/run/run.h"

namespace fsmith::cli {
namespace {

struct RunFlags {
  SourceFlags source;
  driver::GivenFrames frames;
  driver::RunOptions options;
};

ExitStatus execute(const RunFlags& given, CommandContext& context) {
  const formats::Source source = formats::load(given.source.request(), context.diagnostics);
  const std::optional<frames::FrameRequest> frames = given.frames.request();
  if (!frames) {
    throw Error(ExitStatus::BadInput, "no frames were given",
                "use --text STRING, --input FILE, --lines FILE or --hex FILE");
  }
  frames::warn_of_foreign_bytes(*frames, source.alphabet, context.diagnostics);
  driver::RunOptions options = given.options;
  options.style = context.json ? driver::ResultStyle::JsonLines : driver::ResultStyle::Text;
  driver::run(source, *frames, options, print);
  return ExitStatus::Done;
}

Action declare_run(Flags& flags) {
  const auto given = std::make_shared<RunFlags>();
  given->source.declare(flags);
  flags.add("Frames", driver::frame_options(given->frames));
  flags.add("Lexers", {number("--backup", 0, circuit::kMaxBackupBytes, given->options.backup,
                              "Overflow as a circuit with this --backup does (default: never)")});
  declare_limits(flags, given->options.limits);
  return [given](CommandContext& context) { return execute(*given, context); };
}

}  // namespace

Command run_command() {
  return {"run", "Match frames in software, as the circuit would",
          "  fsmith run -e 'ab+' --text 'xabbb'\n"
          "  fsmith run json.l --input data.json\n"
          "  fsmith run rules.regex --lines access.log --json",
          declare_run};
}

}  // namespace fsmith::cli
