// Frames for the reports that give a beat for each event: bursts, the cap, and large offsets.
#pragma once

#include "formats/common/source.h"
#include "sim/model/beats.h"
#include "sim/stimulus/dfa/stimulus.h"

namespace fsmith::sim {

// They are put together from the matches in the frames that `stimulus` has. The short ones go
// first, where they are sent at full rate and are cut off by resets.
void add_event_frames(Stimulus& stimulus, const formats::Source& source, const BeatFormat& format,
                      const StimulusOptions& options);

}  // namespace fsmith::sim
