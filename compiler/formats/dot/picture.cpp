#include "formats/dot/picture.h"

#include <fmt/core.h>

#include "support/diagnostic.h"
#include "support/files/files.h"
#include "support/process/process.h"

namespace fsmith::formats {
namespace {

constexpr Tool kDot{"dot", "graphviz"};
constexpr std::chrono::seconds kLayoutTime{9};

}  // namespace

std::string render_picture(std::string_view dot, PictureFormat format) {
  const ScratchFolder folder;
  write_file(folder.path() / "graph.dot", dot);
  const ProcessResult result = run_process(
      {.tool = kDot,
       .arguments = {format == PictureFormat::Svg ? "-Tsvg" : "-Tpng", "-opicture", "graph.dot"},
       .folder = folder.path(),
       .time_limit = kLayoutTime});
  if (result.timed_out) {
    throw Error(ExitStatus::LimitPassed,
                fmt::format("laying out the picture passes the limit of {} s", kLayoutTime.count()),
                "draw the minimal DFA, or write a .dot file and run Graphviz on it yourself");
  }
  if (!result.succeeded()) {
    throw_tool_failure(kDot, result);
  }
  return read_file(folder.path() / "picture");
}

}  // namespace fsmith::formats
