#include "sim/simulators/verilog_bench.h"

#include <fmt/format.h>

#include <array>
#include <bit>
#include <fstream>

#include "circuit/ir/expr.h"
#include "sim/model/beat_text.h"
#include "support/escape.h"
#include "support/template.h"

namespace fsmith::sim {
namespace {

std::string event_constants() {
  std::string lines;
  for (std::size_t kind = 0; kind < testbench::kEventNames.size(); ++kind) {
    lines += fmt::format("  localparam {} = {};\n", testbench::kEventNames.at(kind), kind);
  }
  return lines + fmt::format(
                     "  localparam [31:0] VALID_BIT = 32'h{:x}, READY_BIT = 32'h{:x}, "
                     "LAST_BIT = 32'h{:x};",
                     testbench::kValidBit, testbench::kReadyBit, testbench::kLastBit);
}

// The testbench calls s_axis_tlast s_last, and so on. The sidebands are further bytes of s_data and
// m_data.
TemplateFields stream_fields(const BeatFormat& format) {
  std::string connections;
  std::string padding;
  std::string port_names;
  std::string unpromised;
  const auto connect = [&](const std::string& name, std::size_t in_byte, std::size_t in_bits,
                           std::size_t out_byte, std::size_t out_bits) {
    connections += fmt::format(",\n      .s_axis_t{}(s_data[{}+:{}])", name, 8 * in_byte, in_bits);
    connections +=
        fmt::format(",\n      .m_axis_t{}(m_data[{}+:{}])", name, 8 * out_byte, out_bits);
  };
  connect("data", 0, 8 * format.lanes, 0, 8 * format.output_bytes());
  for (const std::string_view name :
       {"s_keep", "s_last", "s_valid", "s_ready", "m_last", "m_valid", "m_ready"}) {
    connections += fmt::format(",\n      .{}_axis_t{}({})", name.front(), name.substr(2), name);
  }
  for (const SidebandWiring& sideband : format.wiring.sidebands) {
    const std::size_t byte = format.output_bytes() + sideband.first_byte;
    const std::size_t end = 8 * (byte + sideband.bytes());
    connect(sideband.name, format.lanes + sideband.first_byte, sideband.bits, byte, sideband.bits);
    if (sideband.bits % 8 != 0) {
      padding += fmt::format("\n  assign m_data[{}:{}] = 0;", end - 1, 8 * byte + sideband.bits);
    }
    port_names.insert(0, fmt::format("\n    else if (number >= {}) port_of = \"m_axis_t{}\";",
                                     8 * byte, sideband.name));
    if (sideband.counts_only_on_last) {
      unpromised += fmt::format("\n      if (!m_last) data[{}:{}] = 0;  // m_axis_t{} is free.",
                                end - 1, 8 * byte, sideband.name);
    }
  }
  return {{"connections", connections},
          {"padding", padding},
          {"port_names", port_names},
          {"unpromised", unpromised}};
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

std::string take_step_line(StepReader& steps, std::size_t beat_bytes) {
  using testbench::Step;
  const auto step = take_operand<Step>(steps);
  if (step == Step::Await) {
    return fmt::format("A {:x} 0\n", take_operand<std::uint64_t>(steps));
  }
  if (step == Step::Grant) {
    const auto grant = take_operand<testbench::Grant>(steps);
    return fmt::format("G {:x} {:x}\n", grant.clocks, grant.outputs);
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
  while (data.size() < beat_bytes) {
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
  const std::size_t further = format.wiring.sideband_bytes();
  TemplateFields fields{{"bench", bench_module(design_module)},
                        {"module", design_module},
                        {"stimulus", std::string(kStimulusFile)},
                        {"expected", std::string(kExpectedFile)},
                        {"lanes", std::to_string(format.lanes)},
                        {"input_bits", std::to_string(8 * (format.lanes + further))},
                        {"output_bits", std::to_string(8 * (format.output_bytes() + further))},
                        {"patience", std::to_string(testbench::kPatienceClocks)},
                        {"events", event_constants()},
                        {"reset_port", reset.port()},
                        {"active_low", yes_if(reset.is_active_low)},
                        {"async", yes_if(reset.is_async)}};
  fields.merge(stream_fields(format));
  if (format.wiring.plain) {
    fields.merge(plain_fields(*format.wiring.plain, format));
  }
  return fill_template("testbench.v", {fields});
}

void write_stimulus_lines(const Script& script, const PieceSink& write) {
  const testbench::Header& header = script.header;
  write(fmt::format("S {:x} {:x}\nC {:x} {:x}\nM {:x} {:x}\n", header.seed, header.extra_patience,
                    header.recovery_clocks,
                    header.checks_ready_path + 2 * header.checks_output_paths, header.most_beats,
                    header.most_events));
  for (StepReader steps = script.steps.begin(); steps != script.steps.end();) {
    write(take_step_line(steps, script.beat_bytes));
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
