// The testbench of every design: plays a script on the input stream, stalls both sides, checks the
// handshake, and records the output stream.
//
//   testbench SCRIPT EVENTS [WAVEFORM FIRST_CLOCK]
#include <sys/time.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <optional>
#include <vector>

#include "device.h"
#include "protocol.h"
#include "random.h"

namespace fsmith::testbench {
namespace {

// A design that loops within one clock never hands control back, so a timer of processor time ends
// the process. It is wound up again as long as clocks go by.
constexpr int kWatchdogSeconds = 10;
constexpr std::uint64_t kWatchdogClocks = 256;

struct Files {
  std::FILE* script = nullptr;
  std::FILE* events = nullptr;
  const char* waveform = nullptr;
  std::uint64_t first_traced_clock = 0;
};

[[noreturn]] void give_up(const char* what) {
  std::perror(what);
  std::exit(EXIT_FAILURE);
}

void read_bytes(std::FILE* script, void* bytes, std::size_t count) {
  if (std::fread(bytes, 1, count, script) != count) {
    give_up("cannot read the script");
  }
}

template <class Value>
Value read_value(std::FILE* script) {
  Value value{};
  read_bytes(script, &value, sizeof value);
  return value;
}

void wind_watchdog() {
  itimerval timer{};
  timer.it_value.tv_sec = kWatchdogSeconds;
  ::setitimer(ITIMER_VIRTUAL, &timer, nullptr);
}

// What the output ports show at one time.
struct Sample {
  std::vector<std::uint8_t> beat;  // tdata, then the sidebands.
  std::uint8_t valid = 0;
  std::uint8_t ready = 0;
  std::uint8_t last = 0;
};

// A bit of the first port in which they differ.
std::optional<std::uint32_t> difference(const Sample& a, const Sample& b) {
  if (a.beat != b.beat) {
    const auto byte = std::mismatch(a.beat.begin(), a.beat.end(), b.beat.begin()).first;
    return static_cast<std::uint32_t>(8 * (byte - a.beat.begin()));
  }
  if (a.valid != b.valid) {
    return kValidBit;
  }
  if (a.ready != b.ready) {
    return kReadyBit;
  }
  return a.last != b.last ? std::optional(kLastBit) : std::nullopt;
}

class Bench {
 public:
  explicit Bench(const Files& files)
      : files_(files),
        header_(read_value<Header>(files.script)),
        random_(header_.seed),
        pins_(power_up(random_.next())) {}

  [[noreturn]] void play() {
    for (int step = std::fgetc(files_.script); step != EOF; step = std::fgetc(files_.script)) {
      take_step(static_cast<Step>(step));
    }
    end_run(EventKind::Done);
  }

 private:
  void take_step(Step step) {
    switch (step) {
      case Step::Beat:
      case Step::LastBeat:
        send_beat(step == Step::LastBeat);
        break;
      case Step::Pace:
        pace_ = read_value<Pace>(files_.script);
        break;
      case Step::Await:
        await(read_value<std::uint64_t>(files_.script));
        break;
      case Step::Idle:
        idle(read_value<std::uint8_t>(files_.script));
        break;
      case Step::Reset:
        reset(read_value<std::uint8_t>(files_.script));
        break;
      case Step::Grant: {
        const auto more = read_value<Grant>(files_.script);
        grant_ = {grant_.clocks + more.clocks, more.outputs};
        break;
      }
    }
  }

  void send_beat(bool last) {
    while (random_.percent(pace_.idle_percent)) {
      idle(1);
    }
    drive_keep(read_value<std::uint8_t>(files_.script));
    read_bytes(files_.script, pins_.s_data, header_.lanes);
    for (const SidebandPins& sideband : pins_.sidebands) {
      read_bytes(files_.script, sideband.in, sideband.bytes());
    }
    *pins_.s_last = last ? 1 : 0;
    *pins_.s_valid = 1;
    progress_clock_ = clock_;
    for (const std::uint64_t before = inputs_; inputs_ == before; run_clock()) {
      require(has_patience(), EventKind::InputRefused);
    }
  }

  void await(std::uint64_t outputs) {
    for (progress_clock_ = clock_; outputs_ < outputs; idle(1)) {
      require(has_patience(), EventKind::OutputMissing);
    }
  }

  [[nodiscard]] bool has_patience() const {
    return clock_ - progress_clock_ < kPatienceClocks + header_.extra_patience;
  }

  void idle(unsigned clocks) {
    for (unsigned i = 0; i < clocks; ++i) {
      drive_junk();
      *pins_.s_valid = 0;
      run_clock();
    }
  }

  // The neighbours may still be busy as a reset begins, so both handshakes are driven at random.
  void reset(unsigned clocks) {
    record(EventKind::Reset);
    inputs_ = 0;
    outputs_ = 0;
    ready_clocks_ = 0;
    grant_ = {};
    is_holding_ = false;
    *pins_.rst = 1;
    for (unsigned i = 0; i < clocks; ++i) {
      drive_junk();
      *pins_.s_valid = random_bit();
      *pins_.m_ready = random_bit();
      lower_clock();
      // A reset that is there from the start has no edge.
      if (header_.checks_async_reset != 0 && clock_ > 0) {
        require(*pins_.m_valid == 0, EventKind::ValidBeforeClock);
      }
      raise_clock();
      require(*pins_.m_valid == 0, EventKind::ValidInReset);
    }
    *pins_.rst = 0;
  }

  std::uint8_t random_bit() { return random_.one_in(2) ? 1 : 0; }

  void drive_junk() {
    for (std::size_t lane = 0; lane < header_.lanes; ++lane) {
      pins_.s_data[lane] = random_.byte();
    }
    for (const SidebandPins& sideband : pins_.sidebands) {
      std::generate_n(sideband.in, sideband.bytes(), [&] { return random_.byte(); });
      // Verilator relies on the bits above a port being 0.
      sideband.in[sideband.bytes() - 1] &=
          static_cast<std::uint8_t>(0xffU >> (8 * sideband.bytes() - sideband.bits));
    }
    drive_keep(random_.below(header_.lanes + 1));
    *pins_.s_last = random_bit();
  }

  void drive_keep(std::size_t kept) const {
    std::memset(pins_.s_keep, 0, (header_.lanes + 7) / 8);
    for (std::size_t lane = 0; lane < kept; ++lane) {
      pins_.s_keep[lane / 8] |= static_cast<std::uint8_t>(1U << (lane % 8));
    }
  }

  bool sink_is_ready() {
    if (pace_.blocked_clocks > 0) {
      --pace_.blocked_clocks;
      return false;
    }
    return (is_holding_ || !pace_.waits_for_valid) && !random_.percent(pace_.stall_percent);
  }

  void run_clock() {
    *pins_.m_ready = sink_is_ready() ? 1 : 0;
    lower_clock();
    if (header_.checks_ready_path != 0) {
      watch_ready_path();
    }
    watch_output();
    watch_input();
    raise_clock();
    if (all_outputs_ >= header_.most_beats || events_ >= header_.most_events) {
      end_run(EventKind::Done);
    }
  }

  void lower_clock() {
    if (clock_ % kWatchdogClocks == 0) {
      wind_watchdog();
    }
    if (files_.waveform != nullptr && clock_ == files_.first_traced_clock) {
      start_waveform(files_.waveform);
    }
    *pins_.clk = 0;
    settle();
    // The inputs have changed since the edge, and only an asynchronous reset may show.
    const bool may_change = clock_ == 0 || (header_.checks_async_reset != 0 && *pins_.rst != 0);
    if (header_.checks_output_paths != 0 && !may_change) {
      sample(now_);
      require_same(now_, after_edge_, EventKind::OutputPath);
    }
  }

  void raise_clock() {
    *pins_.clk = 1;
    settle();
    require(!called_finish(), EventKind::Finished);
    if (header_.checks_output_paths != 0) {
      sample(after_edge_);
    }
    ++clock_;
  }

  void sample(Sample& into) const {
    into.beat.assign(pins_.m_data, pins_.m_data + header_.output_bytes);
    for (const SidebandPins& sideband : pins_.sidebands) {
      into.beat.insert(into.beat.end(), sideband.out, sideband.out + sideband.bytes());
    }
    into.valid = *pins_.m_valid;
    into.ready = *pins_.s_ready;
    into.last = *pins_.m_last;
  }

  void watch_ready_path() {
    const std::uint8_t before = *pins_.s_ready;
    for (int flips = 0; flips < 2; ++flips) {
      *pins_.m_ready ^= 1U;
      settle_unseen();
      require(*pins_.s_ready == before, EventKind::ReadyPath);
    }
  }

  void watch_input() {
    ready_clocks_ = *pins_.m_ready != 0 ? ready_clocks_ + 1 : 0;
    if (outputs_ < grant_.outputs) {
      lapse_clock_ = clock_ + header_.recovery_clocks;
    } else if (clock_ > lapse_clock_) {
      grant_.clocks = 0;
    }
    if (*pins_.s_valid == 0) {
      return;
    }
    if (*pins_.s_ready != 0) {
      ++inputs_;
    } else if (header_.recovery_clocks != 0 && ready_clocks_ > header_.recovery_clocks) {
      require(grant_.clocks > 0, EventKind::BelowFullRate);
      --grant_.clocks;
    }
  }

  void watch_output() {
    const bool is_valid = *pins_.m_valid != 0;
    if (is_holding_) {
      require(is_valid, EventKind::ValidWithdrawn);
      sample(now_);
      held_.ready = now_.ready;
      require_same(now_, held_, EventKind::BeatChanged);
    }
    is_holding_ = is_valid && *pins_.m_ready == 0;
    if (is_holding_) {
      sample(held_);
    } else if (is_valid) {
      record_beat();
    }
  }

  void record_beat() {
    const bool is_last = *pins_.m_last != 0;
    record_ones(pins_.m_data, header_.output_bytes, 0);
    std::size_t first_byte = header_.output_bytes;
    for (const SidebandPins& sideband : pins_.sidebands) {
      if (is_last || !sideband.counts_only_on_last) {
        record_ones(sideband.out, sideband.bytes(), first_byte);
      }
      first_byte += sideband.bytes();
    }
    if (is_last) {
      record(EventKind::Bit, kLastBit);
    }
    ++outputs_;
    ++all_outputs_;
    progress_clock_ = clock_ + 1;
  }

  void record_ones(const std::uint8_t* bytes, std::size_t count, std::size_t first_byte) {
    for (std::size_t byte = 0; byte < count; ++byte) {
      auto bit = static_cast<std::uint32_t>(8 * (first_byte + byte));
      for (unsigned rest = bytes[byte]; rest != 0; rest >>= 1U, ++bit) {
        if ((rest & 1U) != 0) {
          record(EventKind::Bit, bit);
        }
      }
    }
  }

  void record(EventKind kind, std::uint32_t bit = 0) {
    const Event event{kind, bit, clock_, inputs_, outputs_};
    if (std::fwrite(&event, sizeof event, 1, files_.events) != 1) {
      give_up("cannot write the events");
    }
    ++events_;
  }

  void require(bool holds, EventKind violation) {
    if (!holds) {
      end_run(violation);
    }
  }

  void require_same(const Sample& a, const Sample& b, EventKind violation) {
    if (const std::optional<std::uint32_t> bit = difference(a, b)) {
      end_run(violation, *bit);
    }
  }

  [[noreturn]] void end_run(EventKind kind, std::uint32_t bit = 0) {
    record(kind, bit);
    power_down();
    if (std::fclose(files_.events) != 0) {
      give_up("cannot write the events");
    }
    std::exit(EXIT_SUCCESS);
  }

  Files files_;
  Header header_;
  Random random_;
  Pins pins_;
  Pace pace_;
  std::uint64_t clock_ = 0;
  std::uint64_t events_ = 0;
  std::uint64_t all_outputs_ = 0;
  std::uint64_t progress_clock_ = 0;  // Since when the design has kept the testbench waiting.
  // These count from the last reset.
  std::uint64_t inputs_ = 0;
  std::uint64_t outputs_ = 0;
  std::uint64_t ready_clocks_ = 0;
  Grant grant_;  // What is unspent.
  std::uint64_t lapse_clock_ = 0;
  Sample now_;
  Sample after_edge_;
  // An output beat that was offered on the last clock and not taken.
  bool is_holding_ = false;
  Sample held_;
};

Files open_files(const std::vector<const char*>& arguments) {
  if (arguments.size() != 2 && arguments.size() != 4) {
    std::fputs("usage: testbench SCRIPT EVENTS [WAVEFORM FIRST_CLOCK]\n", stderr);
    std::exit(EXIT_FAILURE);
  }
  Files files;
  files.script = std::fopen(arguments[0], "rb");
  files.events = std::fopen(arguments[1], "wb");
  if (files.script == nullptr || files.events == nullptr) {
    give_up("cannot open the script or the events");
  }
  if (arguments.size() == 4) {
    files.waveform = arguments[2];
    files.first_traced_clock = std::strtoull(arguments[3], nullptr, 0);
  }
  return files;
}

}  // namespace
}  // namespace fsmith::testbench

int main(int argc, char** argv) {
  using fsmith::testbench::Bench;
  Bench(fsmith::testbench::open_files({argv + 1, argv + argc})).play();
}
