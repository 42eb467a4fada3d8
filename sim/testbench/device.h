// The design under test as the testbench sees it, whatever the widths of its ports.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

namespace fsmith::testbench {

// Such as s_axis_tuser and m_axis_tuser. Their bytes follow those of tdata in a beat.
struct SidebandPins {
  std::uint8_t* in;
  const std::uint8_t* out;
  std::size_t bits;
  bool counts_only_on_last;  // On a beat without tlast it is recorded as 0.

  [[nodiscard]] std::size_t bytes() const { return (bits + 7) / 8; }
};

// Each points at a port's value, the lowest byte first.
struct Pins {
  std::uint8_t* clk;
  std::uint8_t* rst;
  std::uint8_t* s_data;
  std::uint8_t* s_keep;
  std::uint8_t* s_last;
  std::uint8_t* s_valid;
  const std::uint8_t* s_ready;
  const std::uint8_t* m_data;
  const std::uint8_t* m_last;
  const std::uint8_t* m_valid;
  std::uint8_t* m_ready;
  std::vector<SidebandPins> sidebands;
};

// Makes the one device of this process, with random contents in its registers.
Pins power_up(std::uint64_t seed);

// Lets the device react to its inputs, half a clock after it last did.
void settle();

// The same in no time, so that a waveform does not show it.
void settle_unseen();

// Writes all signals to `file` from now on.
void start_waveform(const char* file);

bool called_finish();

void power_down();

}  // namespace fsmith::testbench
