#include "circuit/lexer/tokenizer.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <stdexcept>

#include "automata/dfa/determinize.h"
#include "circuit/ir/naming.h"
#include "circuit/lexer/token_builder.h"
#include "circuit/stream/boundary.h"
#include "support/escape.h"

namespace fsmith::circuit {
namespace {

// The bytes that can be read after the one on which a match fails, until the rewind takes effect.
constexpr std::size_t kMostInFlight = 24;
// Past this size a flip-flop for each state no longer fits a small FPGA.
constexpr std::size_t kMostOneHotStates = 2048;
constexpr std::size_t kRuleConstantBits = 16;

void add_rule_constants(Circuit& circuit, const std::vector<std::string>& names) {
  Section section{"Rules", "The values of m_axis_tdata[47:32]."};
  // As in a file of constants, a name that must be numbered never takes one that a user wrote.
  std::set<std::string_view> taken;
  std::vector<std::size_t> rules;
  std::vector<std::size_t> renamed;
  for (std::size_t rule = 0; rule < names.size(); ++rule) {
    if (const std::string& name = names[rule]; !name.empty()) {
      (name == identifier_part(name) && taken.insert(name).second ? rules : renamed)
          .push_back(rule);
    }
  }
  rules.insert(rules.end(), renamed.begin(), renamed.end());
  for (const std::size_t rule : rules) {
    circuit.add_constant(section, "RULE_" + identifier_part(names[rule]),
                         constant(rule, kRuleConstantBits));
  }
  circuit.sections.push_back(std::move(section));
}

std::string describe_token_beats(std::size_t backup) {
  return fmt::format(
      "Each token gives one output beat: bits 31:0 are its length and 47:32 its rule. tlast marks "
      "a "
      "frame's last token. An empty frame, or a dropped last token, gives a beat of rule 0 and "
      "length 0. The circuit can back up {}. If it needs more, the rest of the frame is one beat "
      "of "
      "rule 0 with bit 48 set.",
      counted(backup, "byte"));
}

class TokenizerRecipe : public Recipe {
 public:
  TokenizerRecipe(Nfa automaton, const CircuitOptions& chosen, TokenFields fields,
                  BackupCapacity capacity, std::vector<std::string> rule_names)
      : Recipe(std::move(automaton), chosen),
        fields_(fields),
        capacity_(capacity),
        rule_names_(std::move(rule_names)) {
    for (std::size_t field = 0; field < fields.count(); ++field) {
      output_names.push_back(fields.name(field));
    }
  }

  Plan make_dfas() override {
    return {{options.encoding, first_patterns(rule_names_.size() - 1),
             determinize(nfa, options.limits)}};
  }

  std::vector<Plan> encode(Plan minimal) override {
    Machine& machine = minimal.front();
    if (machine.encoding == Encoding::Auto) {
      const bool is_small = std::get<Dfa>(machine.automaton).state_count() <= kMostOneHotStates;
      machine.encoding = is_small ? Encoding::OneHot : Encoding::Binary;
    }
    return {std::move(minimal)};
  }

  [[nodiscard]] Circuit build(const Plan& plan) const override {
    const Machine& machine = plan.front();
    const Dfa& dfa = std::get<Dfa>(machine.automaton);
    Circuit circuit(tokenizer_ports(options), options.reset);
    circuit.item = "rule";
    const bool has_buffer = capacity_.bytes > 0;
    Boundary boundary(circuit, options, has_buffer ? Core::LexerWithBuffer : Core::Lexer);
    const Handshake handshake = boundary.open(boundary.is_taken(), false);
    add_rule_constants(circuit, rule_names_);
    const Stream& input = boundary.input();
    std::optional<ReplayBuffer> buffer;
    if (has_buffer) {
      buffer = add_replay_buffer(circuit, input, handshake.advance, capacity_.bytes + kMostInFlight,
                                 fields_.context_bits);
    }
    Pipeline pipeline(circuit, handshake, buffer ? buffer->window : window_of(input));
    const AcceptSignals accepts =
        row_of(machine.encoding).add_machine(pipeline, dfa, {.accepts_from = AcceptsFrom::States});
    const Results tokens = add_token_builder(pipeline, accepts, fields_, capacity_, buffer);
    const auto stages = static_cast<std::size_t>(tokens.stage - pipeline.finish());
    if (stages + 3 > kMostInFlight) {
      throw std::logic_error("the lexer's pipeline is longer than its buffer allows for");
    }
    circuit.summary = {.machines = {{machine.encoding, machine.patterns, dfa.state_count()}},
                       .latency = stages + 1 + (buffer ? 2 : 0),
                       .lookahead = 1,
                       .backup = capacity_.bytes};
    circuit.title = "A tokenizer on AXI4-Stream";
    circuit.notes = {describe_token_beats(capacity_.bytes)};
    boundary.close(close_handshake(circuit, handshake, tokens.stream),
                   buffer ? std::optional(buffer->has_space) : std::nullopt);
    return circuit;
  }

 private:
  TokenFields fields_;
  BackupCapacity capacity_;
  std::vector<std::string> rule_names_;
};

}  // namespace

Ports tokenizer_ports(const CircuitOptions& options) {
  constexpr std::size_t kBeatBits = 64;
  return stream_ports(options, kBeatBits);
}

std::unique_ptr<Recipe> tokenizer_recipe(const Scanner& scanner, const Lexer& lexer,
                                         std::vector<std::string> rule_names,
                                         const CircuitOptions& options) {
  const std::size_t needed = backup_need(scanner).most.value_or(SIZE_MAX);
  const BackupCapacity capacity{std::min(needed, options.backup), needed > options.backup};
  const TokenFields fields = token_fields(scanner, lexer, capacity.bytes > 0);
  return std::make_unique<TokenizerRecipe>(token_automaton(scanner, lexer, fields), options, fields,
                                           capacity, std::move(rule_names));
}

}  // namespace fsmith::circuit
