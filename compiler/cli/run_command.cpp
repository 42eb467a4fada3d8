// fsmith run
#include <memory>

#include "cli/command.h"
#include "cli/common_flags.h"
#include "cli/output.h"
#include "driver/run.h"

namespace fsmith {
namespace {

struct RunFlags {
  SourceFlags source;
  FrameFlags frames;
};

ExitStatus execute(const RunFlags& given, CommandContext& context) {
  const Source source = load(given.source.request(), context.diagnostics);
  const std::optional<FrameRequest> frames = given.frames.request();
  if (!frames) {
    throw Error(ExitStatus::BadInput, "no frames were given",
                "use --text STRING, --input FILE, --lines FILE or --hex FILE");
  }
  run(source, *frames, context.json ? ResultStyle::JsonLines : ResultStyle::Text, print);
  return ExitStatus::Done;
}

Action declare(Flags& flags) {
  const auto given = std::make_shared<RunFlags>();
  given->source.declare(flags);
  given->frames.declare(flags);
  return [given](CommandContext& context) { return execute(*given, context); };
}

}  // namespace

Command run_command() {
  return {"run", "Match frames in software, as the circuit would",
          "  fsmith run -e 'ab+' --text 'xabbb'\n"
          "  fsmith run rules.regex --lines access.log --json",
          declare};
}

}  // namespace fsmith
