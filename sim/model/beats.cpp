#include "sim/model/beats.h"

#include <algorithm>

#include "circuit/lexer/tokenizer.h"
#include "driver/compile.h"
#include "driver/whole_dfa.h"

namespace fsmith::sim {
namespace {

// A design that looks ahead at all may wait for this many bytes.
constexpr std::size_t kMostLookahead = 2;
// A design with more than a bare pipeline between its ports may take so long to get going again.
constexpr std::uint64_t kLongRecoveryClocks = 8;

std::optional<TokenFormat> token_format(const formats::Source& source,
                                        const circuit::CircuitOptions& options) {
  if (!source.lexer) {
    return std::nullopt;
  }
  const auto scanner = std::make_shared<const Scanner>(driver::scanner_of(source, options.limits));
  return TokenFormat{scanner, options.backup, backup_need(*scanner).most != 0U};
}

}  // namespace

std::span<const circuit::BeatField> BeatFormat::fields() const {
  if (tokens) {
    return circuit::kTokenFields;
  }
  return kind_of(report).fields;
}

circuit::ReportShape BeatFormat::shape() const {
  return {.lanes = lanes, .patterns = patterns, .max_reports = max_reports};
}

std::size_t BeatFormat::result_bits() const {
  return tokens ? circuit::kTokenBits : kind_of(report).result_bits(shape());
}

std::size_t BeatFormat::output_bytes() const {
  const char* name = wiring.plain ? "match" : "m_axis_tdata";
  return (std::ranges::find(ports, name, &circuit::Port::name)->width + 7) / 8;
}

bool BeatFormat::has_beat_for_each_input() const {
  return !tokens && kind_of(report).has_beat_for_each_input;
}

std::uint64_t BeatFormat::settled_bytes(std::uint64_t sent) const {
  const std::uint64_t beats = sent / lanes;
  const std::uint64_t held = (lookahead + lanes - 1) / lanes;
  return tokens ? 0 : (beats - std::min(beats, held)) * lanes;
}

BeatFormat beat_format(const formats::Source& source, const circuit::CircuitOptions& options) {
  BeatFormat format{.lanes = options.lanes,
                    .patterns = source.nfa.pattern_count(),
                    .report = options.report,
                    .lookahead = source.nfa.lookahead() > 0 ? kMostLookahead : 0,
                    .registers_ready = options.register_ready,
                    .wiring = wiring_of(source, options),
                    .tokens = token_format(source, options),
                    .ports = driver::ports_of(source, options),
                    .registers_outputs = options.register_output,
                    .packs = options.pack,
                    .max_reports = options.max_reports};
  if (options.register_output || options.pack || kind_of(options.report).is_serial ||
      !format.wiring.sidebands.empty()) {
    format.recovery_clocks = kLongRecoveryClocks;
  }
  return format;
}

}  // namespace fsmith::sim
