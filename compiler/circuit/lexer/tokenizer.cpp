#include "circuit/lexer/tokenizer.h"

#include <algorithm>
#include <stdexcept>

#include "automata/dfa/determinize.h"
#include "automata/dfa/minimize.h"
#include "circuit/ir/naming.h"
#include "circuit/lexer/token_builder.h"

namespace fsmith::circuit {
namespace {

// The bytes that can be read after the one on which a match fails, until the rewind takes effect.
constexpr std::size_t kMostInFlight = 24;
// Past this size a flip-flop for each state no longer fits a small FPGA.
constexpr std::size_t kMostOneHotStates = 2048;
constexpr std::size_t kRuleConstantBits = 16;

void add_rule_constants(Circuit& circuit, const std::vector<std::string>& names) {
  Section section{"Rules", "The values of m_axis_tdata[47:32]."};
  for (std::size_t rule = 0; rule < names.size(); ++rule) {
    if (!names[rule].empty()) {
      const Expr name =
          circuit.add_signal("RULE_" + identifier_part(names[rule]), kRuleConstantBits);
      section.constants.push_back({name.signal, constant(rule, kRuleConstantBits)});
    }
  }
  circuit.sections.push_back(std::move(section));
}

Encoding encoding_for(const Dfa& dfa, Encoding wanted) {
  if (wanted != Encoding::Auto) {
    return wanted;
  }
  return dfa.state_count() <= kMostOneHotStates ? Encoding::OneHot : Encoding::Binary;
}

}  // namespace

Circuit build_tokenizer(const Scanner& scanner, const Lexer& lexer,
                        const std::vector<std::string>& rule_names, const CircuitOptions& options) {
  const std::size_t needed = backup_need(scanner).most.value_or(SIZE_MAX);
  const BackupCapacity capacity{std::min(needed, options.backup), needed > options.backup};
  const TokenFields fields = token_fields(scanner, lexer, capacity.bytes > 0);
  const Dfa dfa = merge_equal_classes(
      minimize(determinize(token_automaton(scanner, lexer, fields), options.limits)));
  const Encoding encoding = encoding_for(dfa, options.encoding);

  // An input buffer already keeps s_axis_tready apart from m_axis_tready.
  Circuit circuit(1, options.register_ready && capacity.bytes == 0);
  add_rule_constants(circuit, rule_names);
  std::optional<ReplayBuffer> buffer;
  if (capacity.bytes > 0) {
    buffer = add_replay_buffer(circuit, capacity.bytes + kMostInFlight, fields.context_bits);
  }
  Pipeline pipeline(circuit, buffer ? buffer->window : window_of(circuit.input));
  const AcceptSignals ends =
      row_of(encoding).add_machine(pipeline, dfa, {.accepts_from = AcceptsFrom::States});
  const Stage exit = add_token_builder(pipeline, ends, fields, capacity, buffer);
  const auto stages = static_cast<std::size_t>(exit - pipeline.finish());
  if (stages + 3 > kMostInFlight) {
    throw std::logic_error("the lexer's pipeline is longer than its buffer allows for");
  }

  CircuitSummary& summary = circuit.summary;
  summary.machines.push_back({encoding, {}, dfa.state_count()});
  for (const PatternId pattern : IdRange<PatternId>(lexer.rules.size() - 1)) {
    summary.machines.back().patterns.push_back(pattern);
  }
  summary.latency = stages + 1 + (buffer ? 2 : 0);
  summary.lookahead = 1;
  summary.backup = capacity.bytes;
  return circuit;
}

}  // namespace fsmith::circuit
