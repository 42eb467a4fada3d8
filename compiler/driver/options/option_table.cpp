#include "driver/options/option_table.h"

#include <fmt/core.h>

#include "formats/load.h"

namespace fsmith::driver {
namespace {

constexpr std::uint64_t kMostStates = 2'000'000'000;
constexpr std::uint64_t kMostMebibytes = std::uint64_t{1} << 24U;

constexpr NameTable<std::size_t, 5> kLaneCounts{
    {{"1", 1}, {"2", 2}, {"4", 4}, {"8", 8}, {"16", 16}}};
constexpr NameTable<bool, 2> kResetKinds{{{"sync", false}, {"async", true}}};
constexpr NameTable<bool, 2> kResetLevels{{{"high", false}, {"low", true}}};

}  // namespace

Options source_options(formats::SourceRequest& request) {
  return {
      text("SOURCE", "", request.file, "A pattern list or an automaton; - is standard input"),
      texts("-e,--regex", "REGEX", request.expressions,
            "A bare regex in place of SOURCE; once for each pattern"),
  };
}

Options reading_options(formats::SourceRequest& request) {
  const std::string_view mode =
      request.mode ? name_of(kModeNames, *request.mode) : "search for regexes, full for automata";
  return {
      choice("--format", formats::source_format_names(), request.format,
             "How to read SOURCE (default: by extension and content)"),
      choice("--mode", kModeNames, request.mode,
             fmt::format("Match anywhere, or from the frame's start\n(default: {})", mode)),
      toggle("--literal", request.literal, "Each line of SOURCE, or each -e, is a fixed string"),
      toggle("-i,--ignore-case", request.ignore_case, "Give every pattern the flag i"),
      toggle("-u,--utf", request.utf, "Give every pattern the flag u: match UTF-8 characters"),
      toggle("--skip-unsupported", request.skip_unsupported,
             "Warn of unsupported patterns and leave them out; all keep their numbers"),
      texts("--start", "STATE", request.starts,
            "A start state, in place of those that an automaton marks; may be repeated"),
      texts("--drop", "RULE", request.drops,
            "Leave out a lexer's tokens of this name or rule number; may be repeated"),
      toggle("--split-labels", request.split_labels,
             "Read a JFLAP label such as a,b as \"a or b\""),
  };
}

Options circuit_options(circuit::CircuitOptions& circuit) {
  return {
      choice("--encoding", circuit::kEncodings, circuit.encoding,
             "What the state register holds (default: auto)"),
      choice("--report", circuit::kReportNames, circuit.report,
             "An output beat for each input beat (default), each frame,\neach end of a match, or "
             "each pattern that a frame matched"),
      choice("--bytes", kLaneCounts, circuit.lanes, "Bytes a clock (default: 1)"),
      choice("--interface", circuit::kInterfaceNames, circuit.interface,
             "AXI4-Stream (default), or the bare state machine"),
      choice("--reset", kResetKinds, circuit.reset.is_async, "When the reset acts (default: sync)"),
      choice("--reset-active", kResetLevels, circuit.reset.is_active_low,
             "The port is rst (default), or rst_n"),
      toggle("--register-ready", circuit.register_ready,
             "Make sure that s_axis_tready comes from a register, with a skid buffer"),
      number("--backup", 0, circuit::kMaxBackupBytes, circuit.backup,
             "The most bytes that a lexer can go back (default: {})"),
      number("--max-reports", 0, UINT32_MAX, circuit.max_reports,
             "With --report ends or matched, give only the first N of a frame"),
      number("--user-width", 0, circuit::kMaxUserBits, circuit.user_width,
             "Carry a tuser of so many bits from the input to the output"),
      number("--id-width", 0, circuit::kMaxIdBits, circuit.id_width, "The same for tid"),
      number("--dest-width", 0, circuit::kMaxIdBits, circuit.dest_width, "The same for tdest"),
      toggle("--pack", circuit.pack, "Take partial and null beats in mid-frame too"),
      toggle("--register-output", circuit.register_output,
             "Drive every output port, s_axis_tready too, straight from a flip-flop"),
  };
}

Option name_option(std::optional<std::string>& module) {
  return text("--name", "NAME", module, "The module's name");
}

Options limit_options(DfaLimits& limits) {
  return {
      number("--max-states", 1, kMostStates, limits.max_states,
             "The most states of a DFA (default: {})"),
      number(
          "--max-memory", 1, kMostMebibytes, [&limits] { return limits.max_memory_bytes >> 20U; },
          [&limits](std::uint64_t mebibytes) { limits.max_memory_bytes = mebibytes << 20U; },
          "MiB for building a DFA; the budget of work grows with it (default: {})"),
  };
}

Options circuit_limit_options(circuit::CircuitOptions& circuit) {
  return {
      number("--max-size", 1, INT64_MAX, circuit.max_size,
             "The most terms of a circuit's logic (default: {})"),
  };
}

}  // namespace fsmith::driver
