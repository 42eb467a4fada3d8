// Shows a plain machine to the testbench as a stream with one register stage.
//
// The machine gets clocks of its own: a reset before each frame, a symbol for each byte, and junk
// with `valid` low while the stream stalls. The rules that a stream cannot show are checked here.

using Match = std::array<std::uint8_t, kInitialMatch.size()>;

struct StreamPins {
  std::uint8_t clk, s_data, s_keep, s_last, s_valid, s_ready, m_last, m_valid, m_ready;
  Match m_data;
} stream{};

bool clock_was_high = false;
bool needs_reset = true;
unsigned junk = 0;

Pins connect() {
  needs_reset = true;
  return {&stream.clk,     &reset_pin,           &stream.s_data, &stream.s_keep,
          &stream.s_last,  &stream.s_valid,      &stream.s_ready, stream.m_data.data(),
          &stream.m_last,  &stream.m_valid,      &stream.m_ready};
}

Match match() {
  Match bytes;
  std::memcpy(bytes.data(), bytes_of(design->match), bytes.size());
  return bytes;
}

void require_match(const Match& wanted, const char* rule) {
  if (match() != wanted) {
    std::fprintf(stderr, "%%Rule: %s\n", rule);
    std::abort();
  }
}

unsigned next_junk() {
  junk = junk * 1103515245 + 12345;
  return junk >> 16U;
}

void set_inputs(bool reset, bool valid, unsigned symbol) {
  design->clk = 0;
  drive_reset(reset);
  design->valid = valid;
  design->symbol = symbol % (1U << kSymbolBits);
  evaluate();
}

void raise_clock() {
  design->clk = 1;
  evaluate();
}

void reset_machine() {
  set_inputs(false, false, 0);
  set_inputs(true, next_junk() % 2, next_junk());
  if (kResetIsAsync) {
    require_match(kInitialMatch, "match is wrong in an asynchronous reset, before the clock");
  }
  raise_clock();
  require_match(kInitialMatch, "match is wrong after a reset");
}

void clock_machine(bool valid, unsigned symbol) {
  const Match before = match();
  set_inputs(false, valid, symbol);
  require_match(before, "match follows the inputs without a clock");
  raise_clock();
  if (!valid) {
    require_match(before, "match changes while valid is low");
  }
}

void take_beat() {
  if (needs_reset) {
    reset_machine();
  }
  const bool has_symbol = stream.s_keep != 0;
  clock_machine(has_symbol, has_symbol ? kSymbolOfByte[stream.s_data] : next_junk());
  stream.m_data = has_symbol ? match() : Match();
  stream.m_last = stream.s_last;
  needs_reset = stream.s_last != 0;
}

void follow_pins() {
  const bool is_edge = stream.clk != 0 && !clock_was_high;
  clock_was_high = stream.clk != 0;
  const bool was_ready = stream.m_ready != 0 || stream.m_valid == 0;
  if (is_edge && reset_pin != 0) {
    stream.m_valid = 0;
    needs_reset = true;
  } else if (is_edge) {
    if (was_ready && stream.s_valid != 0) {
      take_beat();
    } else if (!needs_reset) {
      clock_machine(false, next_junk());
    }
    stream.m_valid = was_ready ? stream.s_valid : stream.m_valid;
  }
  stream.s_ready = stream.m_ready != 0 || stream.m_valid == 0;
}
