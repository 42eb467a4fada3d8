#include "sim/model/input_beats.h"

#include <algorithm>

namespace fsmith::sim {
namespace {

// The sizes of a frame's beats. Each frame has a habit of its own, so that nearly dense input and
// runs of one size come as well as a mixture.
class BeatSizes {
 public:
  BeatSizes(const SentFrame& frame, std::size_t lanes) : lanes_(lanes), random_(frame.seed) {
    if (frame.is_sparse) {
      usual_ = random_.one_in(2) ? lanes : 1 + random_.below(lanes);
      odd_percent_ = random_.one_in(2) ? 100 : 15;
    }
  }

  std::size_t next() {
    if (is_in_null_run_ && random_.one_in(2)) {
      return 0;
    }
    const std::size_t size = random_.percent(odd_percent_) ? random_.below(lanes_ + 1) : usual_;
    is_in_null_run_ = size == 0;
    return size;
  }

  bool wants_null() { return odd_percent_ != 0 && random_.one_in(3); }

 private:
  std::size_t lanes_;
  Random random_;
  std::size_t usual_ = lanes_;
  unsigned odd_percent_ = 0;
  bool is_in_null_run_ = false;
};

}  // namespace

void vary_beats(Trial& trial, const BeatFormat& format, bool may_be_sparse) {
  Random random(Random(trial.seed).next());
  for (Episode& episode : trial.episodes) {
    for (SentFrame& frame : episode) {
      frame.seed = random.next();
      frame.is_sparse = format.packs && may_be_sparse && !random.one_in(3);
      if (frame.is_sparse && frame.ending == Ending::Reset && !frame.bytes.empty()) {
        // The reset finds part of a beat in the packer.
        frame.bytes = frame.bytes.substr(0, frame.bytes.size() - random.below(format.lanes));
      }
    }
  }
}

std::uint64_t dense_beats(const SentFrame& frame, std::size_t lanes) {
  const std::uint64_t with_bytes = (frame.bytes.size() + lanes - 1) / lanes;
  return frame.ending == Ending::LastBeat ? with_bytes : with_bytes + 1;
}

void for_each_input_beat(const SentFrame& frame, std::size_t lanes,
                         const std::function<void(const InputBeat&)>& take) {
  BeatSizes sizes(frame, lanes);
  const std::uint64_t size = frame.bytes.size();
  // A null last beat after a whole number of beats would be another ending.
  const bool ends_with_bytes =
      frame.ending == Ending::LastBeat && (size % lanes == 0 || !sizes.wants_null());
  std::uint64_t number = 0;
  for (std::uint64_t offset = 0; offset < size;) {
    const std::size_t kept = std::min<std::uint64_t>(sizes.next(), size - offset);
    take({ends_with_bytes && offset + kept == size ? kLastInputBeat : number++, offset, kept});
    offset += kept;
  }
  while (!ends_with_bytes && sizes.wants_null()) {
    take({number++, size, 0});
  }
  if (!ends_with_bytes && frame.ending != Ending::Reset) {
    take({kLastInputBeat, size, 0});
  }
}

// Each one in an output beat is an event to record, so most wide values have one random byte.
std::string sideband_value(const SidebandWiring& sideband, const SentFrame& frame,
                           std::uint64_t number) {
  Random random(Random(frame.seed + sideband.first_byte).next() +
                (sideband.changes_in_frame ? number : 0));
  std::string value(sideband.bytes(), '\0');
  if (random.one_in(value.size())) {
    std::ranges::generate(value, [&] { return static_cast<char>(random.byte()); });
  } else {
    const std::size_t place = random.below(value.size());
    value[place] = static_cast<char>(random.byte());
  }
  const unsigned top_mask = 0xffU >> (8 * value.size() - sideband.bits);
  value.back() = static_cast<char>(static_cast<std::uint8_t>(value.back()) & top_mask);
  return value;
}

}  // namespace fsmith::sim
