#include "sim/simulators/recording.h"

#include <utility>

#include "support/diagnostic.h"

namespace fsmith::sim {

Recording read_recording(const std::function<std::optional<testbench::Event>()>& next_event) {
  using testbench::EventKind;
  Recording recording;
  for (std::optional<testbench::Event> next = next_event(); next;) {
    const testbench::Event event = *std::exchange(next, next_event());
    if (!recording.episodes.empty()) {
      recording.episodes.back().count = event.outputs;
    }
    if (event.kind == EventKind::Reset) {
      recording.episodes.emplace_back();
    } else if (recording.episodes.empty() || event.kind > EventKind::Finished) {
      break;
    } else if (event.kind == EventKind::Bit) {
      recording.episodes.back().ones.push_back({event.outputs, event.bit});
    } else if (!next) {
      recording.end = event;
      return recording;
    }
  }
  throw Error(ExitStatus::ToolFailed, "the simulation left no complete record",
              "check that the folder for temporary files has room");
}

}  // namespace fsmith::sim
