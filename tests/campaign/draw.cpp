#include "campaign/draw.h"

#include <algorithm>
#include <array>
#include <cctype>
#include <stdexcept>

#include "circuit/stream/report.h"
#include "driver/options/option_table.h"
#include "sim/verify.h"

namespace fsmith::test {
namespace {

constexpr std::size_t kDrawnFrames = 150;

// Numbers lean to the small, where designs are quick to build and edge cases are many.
void draw_value(Random& random, const Option& option) {
  const std::size_t count = option.choices.size();
  if (option.kind == Option::Kind::Toggle) {
    if (random.one_in(3)) {
      option.set("true");
    }
  } else if (option.kind == Option::Kind::Number) {
    if (!random.one_in(8)) {
      const std::uint64_t above = random.pick(std::array{0U, 1U, 2U, 3U, 4U, 7U, 16U});
      option.set(std::to_string(std::min(option.least + above, option.most)));
    }
  } else if (option.kind == Option::Kind::Choice) {
    const std::size_t drawn = random.below(count);
    const bool is_number = std::isdigit(option.choices.back().front()) != 0;
    option.set(option.choices[is_number ? std::min(drawn, random.below(count)) : drawn]);
  } else {
    throw std::logic_error("the campaign cannot make up text for " + option.flag());
  }
}

// Drawn row by row, nearly every design would have a sideband, and a cap that it cannot have.
void balance_stream_options(Random& random, circuit::CircuitOptions& options) {
  const bool has_sidebands = random.percent(60);
  const auto balance = [&](std::size_t& width, std::size_t most) {
    if (!has_sidebands || random.one_in(3)) {
      width = 0;
    } else if (random.one_in(5)) {
      width = 1 + random.below(most);
    }
  };
  balance(options.user_width, 1'024);
  balance(options.id_width, 64);
  balance(options.dest_width, 64);
  if (!random.one_in(kind_of(options.report).is_serial ? 2 : 12)) {
    options.max_reports.reset();
  }
}

}  // namespace

circuit::CircuitOptions draw_circuit_options(Random& random) {
  circuit::CircuitOptions options;
  for (const Option& option : driver::circuit_options(options)) {
    draw_value(random, option);
  }
  balance_stream_options(random, options);
  // A low limit keeps designs quick to build, and divides a set among several machines.
  options.limits.max_states = options.lanes > 4 ? 60 : random.pick(std::array{40U, 300U, 300U});
  return options;
}

Strings draw_frames(Random& random, const Strings& pieces, std::size_t most) {
  Strings frames(kDrawnFrames);
  for (std::string& frame : frames) {
    for (std::size_t left = random.below(most + 1); left > 0; --left) {
      frame += random.pick(pieces);
    }
  }
  return frames;
}

sim::VerifyOptions draw_options(Random& random, const formats::Source& source) {
  const bool may_clash = random.one_in(12);
  const bool wants_plain = !source.lexer && source.nfa.lookahead() == 0 && random.one_in(4);
  sim::VerifyOptions options{.circuit = draw_circuit_options(random), .seed = random.below(1'000)};
  while (!may_clash && (is_to_be_refused(source, options.circuit) ||
                        wants_plain != (options.circuit.interface == circuit::Interface::Plain))) {
    options.circuit = draw_circuit_options(random);
  }
  if (random.one_in(12)) {
    options.simulator = value_named(sim::kSimulators, "icarus");
  } else if (options.circuit.lanes <= 2 && random.one_in(25)) {
    options.netlist = true;
  }
  return options;
}

bool is_to_be_refused(const formats::Source& source, const circuit::CircuitOptions& options) {
  const bool is_plain = options.interface == circuit::Interface::Plain;
  const bool is_narrow =
      options.lanes == 1 && options.report == circuit::Report::Position && !options.pack;
  if (options.max_reports && options.report != circuit::Report::Ends &&
      options.report != circuit::Report::Matched) {
    return true;
  }
  if (source.lexer) {
    return !is_narrow || is_plain || options.encoding == circuit::Encoding::Subset;
  }
  const bool needs_stream =
      options.register_ready || options.register_output || !options.sidebands().empty();
  return is_plain && (!is_narrow || needs_stream || options.encoding == circuit::Encoding::Rom ||
                      source.nfa.lookahead() > 0);
}

Strings flags_for(const formats::SourceRequest& request, const sim::VerifyOptions& options) {
  using driver::changed_words;
  Strings flags;
  for (const Words& words : {changed_words(driver::reading_options, request),
                             changed_words(driver::circuit_options, options.circuit),
                             changed_words(driver::limit_options, options.circuit.limits),
                             changed_words(driver::circuit_limit_options, options.circuit),
                             changed_words(sim::simulation_options, options),
                             changed_words(sim::stimulus_options, options)}) {
    flags.insert(flags.end(), words.begin(), words.end());
  }
  return flags;
}

}  // namespace fsmith::test
