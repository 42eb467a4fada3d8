#include "sim/simulators/verilog_bench.h"

#include <fmt/format.h>

#include <array>
#include <bit>
#include <fstream>

#include "circuit/ir/expr.h"
#include "support/escape.h"
#include "support/template.h"

namespace fsmith::sim {
namespace {

// The highest digit first, with no leading zero. `bits` are the sorted numbers of the ones.
std::string hex_of_bits(std::span<const std::uint32_t> bits) {
  std::vector<unsigned> digits(bits.empty() ? 1 : bits.back() / 4 + 1);
  for (const std::uint32_t bit : bits) {
    digits[bit / 4] |= 1U << (bit % 4);
  }
  return fmt::format("{:x}", fmt::join(digits.rbegin(), digits.rend(), ""));
}

std::string event_constants() {
  std::string lines;
  for (std::size_t kind = 0; kind < testbench::kEventNames.size(); ++kind) {
    lines += fmt::format("  localparam {} = {};\n", testbench::kEventNames.at(kind), kind);
  }
  return lines + fmt::format("  localparam [31:0] LAST_BIT = 32'h{:x};", testbench::kLastBit);
}

// The testbench calls s_axis_tdata s_data, and so on.
std::string stream_connections(const circuit::Ports& ports) {
  constexpr std::string_view kInfix = "axis_t";
  std::string text;
  for (const circuit::Port& port : ports) {
    if (const std::size_t at = port.name.find(kInfix); at != std::string::npos) {
      text += fmt::format(",\n      .{}({})", port.name,
                          std::string(port.name).erase(at, kInfix.size()));
    }
  }
  return text;
}

TemplateFields plain_fields(const PlainWiring& plain, const BeatFormat& format) {
  std::vector<std::uint32_t> initial;
  initial.reserve(plain.initial_matches.size());
  for (const PatternId pattern : plain.initial_matches) {
    initial.push_back(static_cast<std::uint32_t>(pattern));
  }
  constexpr std::size_t kRowValues = 32;
  const std::vector<std::size_t> values = symbol_values(plain);
  std::vector<std::string> rows;
  for (std::size_t first = 0; first < values.size(); first += kRowValues) {
    const std::span<const std::size_t> row = std::span(values).subspan(first, kRowValues);
    rows.push_back(fmt::format("    {}'h{:02x}", 8 * kRowValues, fmt::join(row, "")));
  }
  return {{"plain", "yes"},
          {"patterns", std::to_string(format.patterns)},
          {"symbol_bits", std::to_string(circuit::bits_for(plain.symbols.size()))},
          {"symbol_rows", fmt::format("{}", fmt::join(rows, ",\n"))},
          {"initial_match", hex_of_bits(initial)}};
}

using StepReader = Spool<char>::Iterator;

template <class Operand>
Operand take_operand(StepReader& steps) {
  std::array<char, sizeof(Operand)> bytes{};
  for (char& byte : bytes) {
    byte = *steps;
    ++steps;
  }
  return std::bit_cast<Operand>(bytes);
}

std::string take_step_line(StepReader& steps, std::size_t lanes) {
  using testbench::Step;
  const auto step = take_operand<Step>(steps);
  if (step == Step::Await) {
    return fmt::format("A {:x} 0\n", take_operand<std::uint64_t>(steps));
  }
  if (step == Step::Pace) {
    const auto pace = take_operand<testbench::Pace>(steps);
    return fmt::format("P {:02x}{:02x} {:02x}{:02x}\n", pace.idle_percent, pace.stall_percent,
                       pace.blocked_clocks, pace.waits_for_valid);
  }
  const auto count = take_operand<std::uint8_t>(steps);
  if (step == Step::Idle || step == Step::Reset) {
    return fmt::format("{} {:x} 0\n", step == Step::Idle ? 'I' : 'R', count);
  }
  std::string data;
  while (data.size() < lanes) {
    data.insert(data.begin(), take_operand<char>(steps));
  }
  return fmt::format("{} {:x} {}\n", step == Step::Beat ? 'B' : 'L', count, to_hex(data));
}

}  // namespace

std::string bench_module(const std::string& design_module) {
  return design_module + "_tb";
}

std::string verilog_bench(const std::string& design_module, const BeatFormat& format) {
  const circuit::ResetStyle reset = format.wiring.reset;
  TemplateFields fields{{"bench", bench_module(design_module)},
                        {"module", design_module},
                        {"stimulus", std::string(kStimulusFile)},
                        {"expected", std::string(kExpectedFile)},
                        {"lanes", std::to_string(format.lanes)},
                        {"output_bits", std::to_string(8 * format.output_bytes())},
                        {"patience", std::to_string(testbench::kPatienceClocks)},
                        {"events", event_constants()},
                        {"connections", stream_connections(format.ports)},
                        {"reset_port", reset.port()},
                        {"active_low", yes_if(reset.is_active_low)},
                        {"async", yes_if(reset.is_async)}};
  if (format.wiring.plain) {
    fields.merge(plain_fields(*format.wiring.plain, format));
  }
  return fill_template("testbench.v", {fields});
}

void write_stimulus_lines(const Script& script, const PieceSink& write) {
  const testbench::Header& header = script.header;
  write(fmt::format("S {:x} {:x}\nC {:x} {:x}\nM {:x} {:x}\n", header.seed, header.extra_patience,
                    header.checks_rate, header.checks_ready_path, header.most_beats,
                    header.most_events));
  for (StepReader steps = script.steps.begin(); steps != script.steps.end();) {
    write(take_step_line(steps, header.lanes));
  }
}

std::string expected_lines(std::span<const Expectation> episodes) {
  std::string lines;
  for (const Expectation& episode : episodes) {
    lines += "R 0\n";
    auto one = episode.beats.ones.begin();
    for (std::uint64_t beat = 0; beat < episode.beats.count; ++beat) {
      std::vector<std::uint32_t> bits;
      for (; one != episode.beats.ones.end() && (*one).beat == beat; ++one) {
        bits.push_back((*one).bit);
      }
      const bool is_last = std::erase(bits, testbench::kLastBit) > 0;
      lines += fmt::format("{} {}\n", is_last ? 'L' : 'B', hex_of_bits(bits));
    }
  }
  return lines;
}

Recording read_event_lines(const std::filesystem::path& file) {
  std::ifstream fields(file);
  return read_recording([&] {
    testbench::Event event;
    std::uint32_t kind = 0;
    fields >> kind >> event.bit >> event.clock >> event.inputs >> event.outputs;
    event.kind = static_cast<testbench::EventKind>(kind);
    // A line that a full disk has cut short is left out, and the record then has no end.
    return fields.get() == '\n' ? std::optional(event) : std::nullopt;
  });
}

}  // namespace fsmith::sim
