// The two files through which the testbench is driven: a script in, a list of events out.
//
// Both hold the structures below as they lie in memory, so they suit only the machine that wrote
// them. The testbench knows the handshake rules, and nothing of patterns.
#pragma once

#include <array>
#include <cstdint>

namespace fsmith::testbench {

// A script is a Header and then steps, each a Step followed by its operand.
struct Header {
  std::uint64_t seed = 0;
  std::uint64_t lanes = 1;
  std::uint64_t output_bytes = 1;
  // The clocks of m_axis_tready after which every beat must be taken at once, but for a Grant.
  // If 0, the rate is not checked.
  std::uint64_t recovery_clocks = 0;
  std::uint64_t checks_ready_path = 0;
  std::uint64_t checks_output_paths = 0;
  std::uint64_t checks_async_reset = 0;
  // The run ends once it has recorded this many output beats, or this many events. That bounds
  // what a wild design can write.
  std::uint64_t most_beats = 0;
  std::uint64_t most_events = 0;
  std::uint64_t extra_patience = 0;  // Clocks on top of kPatienceClocks.
};

enum class Step : std::uint8_t {
  Beat,      // A byte that counts the kept lanes, a byte for each lane, then the sidebands.
  LastBeat,  // The same, with tlast.
  Pace,      // A Pace, for the steps that follow.
  Await,     // 64 bits: send nothing until so many beats have come out since the last reset.
  Idle,      // A byte: send nothing for so many clocks.
  Reset,     // A byte: the clocks for which rst is high.
  Grant,     // A Grant.
};

// More clocks for which the design may refuse input. All that are unspent lapse `recovery_clocks`
// after the last grant's beats have come out, so that they excuse no later frame.
struct Grant {
  std::uint64_t clocks = 0;
  std::uint64_t outputs = 0;  // Since the last reset.
};

struct Pace {
  std::uint8_t idle_percent = 0;    // The source's chance to leave a clock empty.
  std::uint8_t stall_percent = 0;   // The sink's chance to hold tready low.
  std::uint8_t blocked_clocks = 0;  // The sink begins by holding tready low for so long.
  bool waits_for_valid = false;     // The sink raises tready only after it has seen tvalid.
};

// The clocks for which a design may keep the testbench waiting.
inline constexpr std::uint64_t kPatienceClocks = 10'000;

// These stand for the other outputs among the numbers of a beat's bits.
inline constexpr std::uint32_t kValidBit = UINT32_MAX - 2;
inline constexpr std::uint32_t kReadyBit = UINT32_MAX - 1;
inline constexpr std::uint32_t kLastBit = UINT32_MAX;

enum class EventKind : std::uint32_t {
  Bit,    // Output beat number `outputs` has `bit` set.
  Reset,  // A reset begins.
  // Each of the rest ends the run.
  Done,
  ValidInReset,
  ValidWithdrawn,
  BeatChanged,  // In the port that holds `bit`.
  BelowFullRate,
  ReadyPath,   // s_axis_tready follows m_axis_tready within a clock.
  OutputPath,  // The port that holds `bit` follows an input within a clock.
  InputRefused,
  OutputMissing,
  Unknown,           // The port that holds `bit` is X or Z. Only a Verilog testbench can tell.
  ValidBeforeClock,  // In an asynchronous reset.
  Finished,          // The design called $finish.
};

// What the Verilog testbench calls them, in the same order.
inline constexpr std::array kEventNames{"BIT",
                                        "RESET",
                                        "DONE",
                                        "VALID_IN_RESET",
                                        "VALID_WITHDRAWN",
                                        "BEAT_CHANGED",
                                        "BELOW_FULL_RATE",
                                        "READY_PATH",
                                        "OUTPUT_PATH",
                                        "INPUT_REFUSED",
                                        "OUTPUT_MISSING",
                                        "UNKNOWN",
                                        "VALID_BEFORE_CLOCK",
                                        "FINISHED"};
static_assert(kEventNames.size() == static_cast<std::size_t>(EventKind::Finished) + 1);

struct Event {
  EventKind kind = EventKind::Done;
  std::uint32_t bit = 0;
  std::uint64_t clock = 0;
  // The beats that have passed since the last reset.
  std::uint64_t inputs = 0;
  std::uint64_t outputs = 0;
};

}  // namespace fsmith::testbench
