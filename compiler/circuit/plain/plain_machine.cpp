#include "circuit/plain/plain_machine.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <utility>

#include "automata/nfa/incoming.h"

namespace fsmith::circuit {
namespace {

// Tests of the port `symbol`, as a person would write them.
class SymbolTests {
 public:
  SymbolTests(Circuit& circuit, const Alphabet& alphabet)
      : circuit_(circuit),
        port_(circuit.port("symbol")),
        bytes_(plain_symbols(alphabet)),
        names_(alphabet.names()),
        section_{"Symbols",
                 fmt::format("By their place in the alphabet: {}", fmt::join(names_, " "))} {}

  // The values of the port that stand for one of `bytes`.
  [[nodiscard]] SymbolSet values_of(const SymbolSet& bytes) const {
    SymbolSet values;
    for (std::size_t value = 0; value < bytes_.size(); ++value) {
      if (bytes.contains(bytes_[value])) {
        values.insert(static_cast<Symbol>(value));
      }
    }
    return values;
  }

  Expr is_one_of(const SymbolSet& values) {
    const SymbolSet others = SymbolSet::range(0, static_cast<Symbol>(bytes_.size() - 1)) - values;
    if (others.empty() || (others.size() == 1 && values.size() > 1)) {
      return others.empty() ? constant(1) : !equals(port_, literal(others.example()));
    }
    std::vector<Expr> cases;
    for (const auto& [first, last] : values.ranges()) {
      if (last - first > 1) {
        const Expr is_above = first == 0 ? constant(1) : at_most(literal(first), port_);
        cases.push_back(last + 1U == bytes_.size() ? is_above
                                                   : is_above & at_most(port_, literal(last)));
        continue;
      }
      for (const Symbol value : SymbolSet::range(first, last).symbols()) {
        cases.push_back(equals(port_, literal(value)));
      }
    }
    return any_of(std::move(cases));
  }

  Section constants() && {
    std::ranges::sort(section_.constants, {}, [](const Wire& named) { return named.value.value; });
    return std::move(section_);
  }

 private:
  // A name is declared only if it is used, or Verilator would warn.
  Expr literal(Symbol value) {
    if (value >= names_.size()) {
      const bool is_letter = names_.empty() && SymbolSet::word().contains(value);
      return constant(value, port_.width, is_letter ? Expr::Radix::Character : Expr::Radix::Hex);
    }
    const auto [entry, is_new] = named_.try_emplace(value);
    if (is_new) {
      entry->second = circuit_.add_constant(section_, "SYM_" + identifier_part(names_[value]),
                                            constant(value, port_.width, Expr::Radix::Decimal));
    }
    return entry->second;
  }

  Circuit& circuit_;
  Expr port_;
  std::vector<Symbol> bytes_;
  std::vector<std::string> names_;
  Section section_;
  std::map<Symbol, Expr> named_;
};

class PlainBuilder {
 public:
  PlainBuilder(Circuit& circuit, const Machine& machine, const Alphabet& alphabet)
      : circuit_(circuit),
        machine_(machine),
        nfa_(std::get<Nfa>(machine.automaton)),
        code_(row_of(machine.encoding).plain),
        tests_(circuit, alphabet),
        state_(circuit.add_signal("state_q", code_ == PlainCode::BitForEachState
                                                 ? nfa_.state_count()
                                                 : bits_for(nfa_.state_count()))) {
    circuit.signals[state_.signal].is_vector = true;
  }

  void build() && {
    Register state = code_ == PlainCode::BitForEachState ? add_equations() : add_case();
    state.next = circuit_.add_wire(section_, "state_d", std::move(state.next));
    circuit_.signals[state.next.signal].is_vector = true;
    section_.banks = {{.enable = circuit_.port("valid"),
                       .has_reset = true,
                       .holds_state = true,
                       .registers = {std::move(state)}}};
    circuit_.sections = {std::move(tests_).constants(), std::move(section_), outputs()};
  }

 private:
  Register add_case() {
    IdVector<NfaStateId, Expr> codes;
    for (const NfaStateId id : nfa_.states()) {
      const std::size_t number = index_of(id);
      const std::size_t code = code_ == PlainCode::GrayCode ? number ^ (number >> 1U) : number;
      codes.add(circuit_.add_constant(section_, machine_.labels[id].name,
                                      constant(code, state_.width, Expr::Radix::Binary),
                                      machine_.labels[id].comment));
      is_in_.add(equals(state_, codes[id]));
    }
    Expr next{.op = Expr::Op::Case, .width = state_.width, .operands = {state_}};
    for (const NfaStateId id : nfa_.states()) {
      // The edge that most symbols take is the `else`.
      std::vector<Edge> edges(nfa_.edges(id).begin(), nfa_.edges(id).end());
      std::ranges::stable_sort(edges, {}, [&](const Edge& edge) { return values_of(edge).size(); });
      Expr target = codes[edges.back().target];
      for (auto edge = edges.rbegin() + 1; edge != edges.rend(); ++edge) {
        target = select(tests_.is_one_of(values_of(*edge)), codes[edge->target], std::move(target));
      }
      next.operands.push_back(codes[id]);
      next.operands.push_back(std::move(target));
    }
    next.operands.push_back(codes[NfaStateId{}]);
    return {state_.signal, std::move(next), codes[NfaStateId{}]};
  }

  Register add_equations() {
    section_.comment =
        "Each state is a bit of the register, and its `_d` is that bit's next value.";
    IdVector<NfaStateId, std::map<SymbolSet, std::vector<Expr>>> sources(nfa_.state_count());
    for (const NfaStateId id : nfa_.states()) {
      const StateLabel& label = machine_.labels[id];
      is_in_.add(
          circuit_.add_wire(section_, label.name, slice(state_, index_of(id)), label.comment));
      for (const Edge& edge : nfa_.edges(id)) {
        sources[edge.target][values_of(edge)].push_back(is_in_[id]);
      }
    }
    const StartKinds starts = start_kinds(nfa_);
    std::vector<Expr> next;
    std::vector<Expr> initial;
    for (const NfaStateId id : nfa_.states()) {
      std::vector<Expr> terms{constant(starts[id] == StartKind::Floating ? 1 : 0)};
      for (auto& [values, states] : sources[id]) {
        terms.push_back(any_of(std::move(states)) & tests_.is_one_of(values));
      }
      next.push_back(
          circuit_.add_wire(section_, machine_.labels[id].name + "_d", any_of(std::move(terms))));
      initial.push_back(constant(starts[id] ? 1 : 0, 1, Expr::Radix::Binary));
    }
    return {state_.signal, concat(std::move(next)), concat(std::move(initial))};
  }

  [[nodiscard]] Section outputs() const {
    IdVector<PatternId, std::vector<Expr>> states(nfa_.pattern_count());
    for (const NfaStateId id : nfa_.states()) {
      for (const Accept& accept : nfa_.accepts(id)) {
        states[accept.pattern].push_back(is_in_[id]);
      }
    }
    Section section{"Outputs"};
    std::vector<Expr> bits;
    for (const PatternId pattern : states.ids()) {
      bits.push_back(circuit_.add_wire(section, fmt::format("p{}_match", index_of(pattern)),
                                       any_of(std::move(states[pattern]))));
    }
    section.wires.push_back({circuit_.port("match").signal, concat(std::move(bits))});
    return section;
  }

  [[nodiscard]] SymbolSet values_of(const Edge& edge) const {
    return tests_.values_of(nfa_.symbols(edge));
  }

  Circuit& circuit_;
  const Machine& machine_;
  const Nfa& nfa_;
  PlainCode code_;
  SymbolTests tests_;
  Expr state_;
  Section section_{"State machine"};
  IdVector<NfaStateId, Expr> is_in_;
};

}  // namespace

std::vector<Symbol> plain_symbols(const Alphabet& alphabet) {
  std::vector<Symbol> symbols = alphabet.symbols().symbols();
  for (std::size_t i = 0; i < alphabet.names().size(); ++i) {
    symbols[i] = alphabet.find(alphabet.names()[i]).value();
  }
  symbols.resize(std::size_t{1} << bits_for(symbols.size()), (~alphabet.symbols()).example());
  return symbols;
}

Ports plain_ports(const Alphabet& alphabet, std::size_t patterns, const CircuitOptions& options) {
  return {clock_port(options.reset, ""),
          reset_port(options.reset),
          {"valid"},
          {"symbol", Direction::Input, bits_for(alphabet.symbols().size()), true},
          {"match", Direction::Output, patterns, true}};
}

Circuit build_plain_machine(const Machine& machine, const Alphabet& alphabet,
                            const CircuitOptions& options) {
  Circuit circuit(plain_ports(alphabet, machine.patterns.size(), options), options.reset);
  PlainBuilder(circuit, machine, alphabet).build();
  circuit.summary = {.machines = {{machine.encoding, machine.patterns, machine.labels.size()}},
                     .latency = 1};
  circuit.title = "A finite state machine";
  circuit.notes = {
      "It takes `symbol` on each clock with `valid` high. match[k] is high while pattern k ends at "
      "the last symbol taken, or after a reset if it matches the empty word."};
  return circuit;
}

}  // namespace fsmith::circuit
