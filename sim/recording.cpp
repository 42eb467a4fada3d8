#include "sim/recording.h"

#include <cstring>

#include "support/diagnostic.h"

namespace fsmith {

Recording read_recording(std::string_view events) {
  using testbench::Event;
  using testbench::EventKind;
  Recording recording;
  while (events.size() >= sizeof(Event)) {
    Event event;
    std::memcpy(&event, events.data(), sizeof event);
    events.remove_prefix(sizeof event);
    if (!recording.episodes.empty()) {
      recording.episodes.back().count = event.outputs;
    }
    if (event.kind == EventKind::Reset) {
      recording.episodes.emplace_back();
    } else if (recording.episodes.empty() || event.kind > EventKind::Finished) {
      break;
    } else if (event.kind == EventKind::Bit) {
      recording.episodes.back().ones.push_back({event.outputs, event.bit});
    } else if (events.empty()) {
      recording.end = event;
      return recording;
    }
  }
  throw Error(ExitStatus::ToolFailed, "the simulation left no complete record",
              "check that the folder for temporary files has room");
}

}  // namespace fsmith
