#include "cli/common_flags.h"

#include <fmt/core.h>

#include "driver/options/option_table.h"

namespace fsmith::cli {

void SourceFlags::declare(Flags& flags, std::optional<Mode> mode) {
  request_.mode = mode;
  flags.add("Source", driver::source_options(request_));
  flags.add("Source", driver::reading_options(request_));
}

void SourceFlags::declare_pair(Flags& flags) {
  request_.mode = Mode::Full;
  flags.add(
      "Sources",
      {text("A", "", request_.file, "A pattern list or an automaton; - is standard input"),
       text("B", "", second_file_, "Another"),
       texts("-e,--regex", "REGEX", request_.expressions, "A bare regex in place of A or B")});
  flags.add("Sources", driver::reading_options(request_));
}

std::array<formats::SourceRequest, 2> SourceFlags::pair() const {
  formats::SourceRequest common = request_;
  common.file.reset();
  common.expressions.clear();
  std::vector<formats::SourceRequest> requests;
  for (const std::optional<std::filesystem::path>& file : {request_.file, second_file_}) {
    if (file) {
      requests.emplace_back(common).file = *file;
    }
  }
  // --start is for the automaton that a regex is compared with.
  if (request_.file) {
    common.starts.clear();
  }
  for (const std::string& expression : request_.expressions) {
    requests.emplace_back(common).expressions = {expression};
  }
  if (requests.size() != 2) {
    throw Error(ExitStatus::BadInput,
                fmt::format("two sources are needed, not {}", requests.size()),
                "give two files, a file and -e REGEX, or -e REGEX twice");
  }
  return {requests[0], requests[1]};
}

formats::SourceRequest SourceFlags::request() const {
  if (request_.file.has_value() == !request_.expressions.empty()) {
    throw Error(ExitStatus::BadInput,
                request_.file ? "both a source file and -e were given" : "no source was given",
                "give one file, or -e REGEX once or more");
  }
  return request_;
}

void CircuitFlags::declare(Flags& flags) {
  flags.add("Circuit", driver::circuit_options(options));
  flags.add("Circuit", {driver::name_option(name)});
  declare_limits(flags, options.limits);
  flags.add("Limits", driver::circuit_limit_options(options));
}

void declare_context(Flags& flags, driver::ContextRequest& context) {
  flags.add(
      "Lexers",
      {text("--condition", "NAME", context.condition, "The start condition (default: INITIAL)"),
       toggle("--mid-line", context.in_line, "Leave out the rules that begin with ^")});
}

void declare_limits(Flags& flags, DfaLimits& limits) {
  flags.add("Limits", driver::limit_options(limits));
}

}  // namespace fsmith::cli
