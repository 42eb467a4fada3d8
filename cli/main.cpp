// The table of commands, and the way from errors to exit statuses.
#include <malloc.h>

#include <array>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <fstream>
#include <new>

#include "cli/command.h"
#include "cli/output.h"
#include "sim/regress/case_run.h"
#include "support/process/process.h"

namespace fsmith::cli {
namespace {

// Each stage frees tables about as large as the next one needs. Keeping that memory, and not
// handing it back to the system, saves faulting its pages in again.
void reuse_freed_memory() {
#ifdef __GLIBC__
  ::mallopt(M_MMAP_THRESHOLD, 32 << 20);
  ::mallopt(M_TRIM_THRESHOLD, 128 << 20);
#endif
}

void show(const Diagnostic& diagnostic) {
  std::fputs(render(diagnostic).c_str(), stderr);
}

ExitStatus fail(const Error& error) {
  std::fputs(error.what(), stderr);
  if (const char* file = std::getenv(sim::kErrorFileVariable)) {
    std::ofstream(file) << error.what();
  }
  return error.status();
}

ExitStatus run_program(std::vector<std::string> arguments) {
  const std::array commands{
      compile_command(), run_command(),    verify_command(),     stats_command(),
      convert_command(), equiv_command(),  explain_command(),    synth_command(),
      regress_command(), doctor_command(), completion_command(), manual_command(),
  };
  const auto show_note = [](const std::string& note) {
    show({.message = note, .severity = Severity::Note});
  };
  CommandContext context{.commands = commands,
                         .arguments = std::move(arguments),
                         .diagnostics = Diagnostics(show),
                         .outputs = Outputs(show_note)};
  try {
    const ExitStatus status = parse_command_line(context)(context);
    flush_output();
    return status;
  } catch (const Error& error) {
    return fail(error);
  } catch (const Interrupted& interrupted) {
    std::raise(interrupted.signal);
    return ExitStatus::ToolFailed;
  } catch (const std::bad_alloc&) {
    return fail({ExitStatus::LimitPassed, "out of memory",
                 "lower --max-memory, or split the source into smaller ones"});
  } catch (const std::exception& error) {
    return fail({ExitStatus::ToolFailed, error.what()});
  }
}

}  // namespace
}  // namespace fsmith::cli

int main(int argc, char** argv) {
  fsmith::cli::reuse_freed_memory();
  return static_cast<int>(fsmith::cli::run_program({argv, argv + argc}));
}
