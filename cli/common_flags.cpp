#include "cli/common_flags.h"

#include <fmt/core.h>

#include <utility>

#include "driver/options/option_table.h"

namespace fsmith::cli {
namespace {

constexpr std::uint64_t kMostSeconds = 10'000'000;

}  // namespace

void SourceFlags::declare(Flags& flags, std::optional<Mode> mode) {
  flags.group("Source");
  flags.text("SOURCE", "", file_, "A pattern list or an automaton; - is standard input");
  flags.texts("-e,--regex", "REGEX", request_.expressions,
              "A bare regex in place of SOURCE; once for each pattern");
  declare_reading(flags, mode);
}

void SourceFlags::declare_pair(Flags& flags) {
  flags.group("Sources");
  flags.text("A", "", file_, "A pattern list or an automaton; - is standard input");
  flags.text("B", "", second_file_, "Another");
  flags.texts("-e,--regex", "REGEX", request_.expressions, "A bare regex in place of A or B");
  declare_reading(flags, Mode::Full);
}

std::array<formats::SourceRequest, 2> SourceFlags::pair() const {
  formats::SourceRequest common = request_;
  common.expressions.clear();
  std::vector<formats::SourceRequest> requests;
  for (const std::optional<std::string>& file : {file_, second_file_}) {
    if (file) {
      requests.emplace_back(common).file = *file;
    }
  }
  // --start is for the automaton that a regex is compared with.
  if (file_) {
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

void SourceFlags::declare_reading(Flags& flags, std::optional<Mode> mode) {
  request_.mode = mode;
  flags.add(driver::reading_options(request_));
}

formats::SourceRequest SourceFlags::request() const {
  if (file_.has_value() == !request_.expressions.empty()) {
    throw Error(ExitStatus::BadInput,
                file_ ? "both a source file and -e were given" : "no source was given",
                "give one file, or -e REGEX once or more");
  }
  formats::SourceRequest request = request_;
  request.file = file_;
  return request;
}

void FrameFlags::declare(Flags& flags) {
  flags.group("Frames");
  flags.texts("--text", "STRING", texts_, "One frame; may be repeated");
  flags.text("--input", "FILE", input_, "The whole file is one frame; - is standard input");
  flags.text("--lines", "FILE", lines_, "Each line is a frame, without its line ending");
  flags.text("--hex", "FILE", hex_, "Each line is a frame in hex; an empty line is an empty frame");
}

std::optional<frames::FrameRequest> FrameFlags::request() const {
  std::vector<frames::FrameRequest> given;
  if (!texts_.empty()) {
    given.push_back({.format = frames::FrameFormat::Text, .texts = texts_});
  }
  for (const auto& [format, file] :
       {std::pair(frames::FrameFormat::Whole, input_),
        std::pair(frames::FrameFormat::Lines, lines_), std::pair(frames::FrameFormat::Hex, hex_)}) {
    if (file) {
      given.push_back({.format = format, .file = *file});
    }
  }
  if (given.size() > 1) {
    throw Error(ExitStatus::BadInput, "frames were given in more than one way",
                "use only one of --text, --input, --lines and --hex");
  }
  return given.empty() ? std::nullopt : std::optional(given.front());
}

void CircuitFlags::declare(Flags& flags) {
  flags.group("Circuit");
  flags.add(driver::circuit_options(options));
  flags.text("--name", "NAME", name, "The module's name");
  declare_limits(flags, options.limits);
  flags.add(driver::circuit_limit_options(options));
}

void declare_context(Flags& flags, driver::ContextRequest& context) {
  flags.group("Lexers");
  flags.text("--condition", "NAME", context.condition, "The start condition (default: INITIAL)");
  flags.toggle("--mid-line", context.in_line, "Leave out the rules that begin with ^");
}

void declare_limits(Flags& flags, DfaLimits& limits) {
  flags.group("Limits");
  flags.add(driver::limit_options(limits));
}

void declare_tool_timeout(Flags& flags, std::chrono::seconds& limit) {
  flags.group("Limits");
  flags.number(
      "--tool-timeout", 1, kMostSeconds,
      [&limit](std::uint64_t seconds) { limit = std::chrono::seconds(seconds); },
      fmt::format("Seconds for each run of an outside tool (default: {})", limit.count()));
}

}  // namespace fsmith::cli
