// The encodings whose register holds the number of a state of the minimal DFA.
//
// A `case` over states with an `if` for each class reads well, but synthesis cannot see that its
// branches exclude each other, and takes minutes over a few hundred states. So a small machine is
// written as a book would: a wire for the edges into each state, and for each bit of the code an OR
// of those wires. In a larger one most states agree on where a byte leads, so the next state is
// that default, corrected by the few edges that lead elsewhere.
#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

#include "automata/dfa/access_words.h"
#include "circuit/engines/dfa/edge_terms.h"
#include "circuit/engines/dfa/state_codes.h"
#include "circuit/engines/machine.h"
#include "circuit/ir/naming.h"

namespace fsmith::circuit {
namespace {

// States are decoded a nibble at a time, so that they share their comparisons.
constexpr std::size_t kFieldBits = 4;
// Up to here, defaults save no cells.
constexpr std::size_t kMostSmallStates = 8;

// For each class, the state that it leads to most often. In a small machine it is the one of code
// 0.
IdVector<ClassId, DfaStateId> default_targets(const Dfa& dfa) {
  if (dfa.state_count() <= kMostSmallStates) {
    return IdVector<ClassId, DfaStateId>(dfa.classes.size(), Dfa::kInitial);
  }
  IdVector<ClassId, DfaStateId> defaults;
  for (const ClassId id : dfa.classes.ids()) {
    IdVector<DfaStateId, std::size_t> counts(dfa.state_count());
    for (const DfaStateId state : dfa.states()) {
      ++counts[dfa.next(state, id)];
    }
    defaults.add(static_cast<DfaStateId>(std::ranges::max_element(counts) - counts.begin()));
  }
  return defaults;
}

// The edges that lead to `target` where the default of their class is `fallback`.
struct Exception {
  DfaStateId target;
  DfaStateId fallback;
  EdgeTerms terms;
};

std::vector<Exception> exceptions_of(const Dfa& dfa,
                                     const IdVector<ClassId, DfaStateId>& defaults) {
  std::map<std::pair<DfaStateId, DfaStateId>, std::vector<DfaEdge>> edges;
  for (const DfaStateId source : dfa.states()) {
    for (const ClassId id : dfa.classes.ids()) {
      if (dfa.next(source, id) != defaults[id]) {
        edges[{dfa.next(source, id), defaults[id]}].push_back({source, id});
      }
    }
  }
  std::vector<Exception> exceptions;
  exceptions.reserve(edges.size());
  for (const auto& [states, list] : edges) {
    exceptions.push_back({states.first, states.second, gather(dfa, list)});
  }
  return exceptions;
}

class NumberedMachine {
 public:
  NumberedMachine(Pipeline& pipeline, const Dfa& dfa, StateCodes codes, const MachineStyle& style)
      : pipeline_(pipeline),
        circuit_(pipeline.circuit()),
        dfa_(dfa),
        codes_(std::move(codes)),
        prefix_(style.prefix),
        accepts_from_(style.accepts_from),
        width_(bits_for(dfa.state_count())),
        defaults_(default_targets(dfa)),
        exceptions_(exceptions_of(dfa, defaults_)),
        accepting_(accepts_from_ == AcceptsFrom::Edges ? accepting_terms(dfa)
                                                       : decltype(accepting_)()) {
    const AccessWords words(dfa);
    for (const DfaStateId state : dfa.states()) {
      labels_.add(state_label(index_of(state), words.suffix(state, kShownExampleBytes),
                              words.length(state)));
      used_codes_[codes_[state] >> kFieldBits] |= code_bit(state);
    }
  }

  AcceptSignals add(std::string_view encoding) {
    Section& section = pipeline_.add_section(
        0, fmt::format("State machine: {}, {} states", encoding, dfa_.state_count()),
        std::string("Beside each state are its code and a shortest input that leads to it. ") +
            (is_small()
                 ? "A `to_` wire is high when the byte leads to its state, and sets the bits "
                   "of that state's code."
                 : "From most states a byte leads to the same state, `default_state`. "
                   "A `to_` wire is high when it leads elsewhere. To check one, see that it "
                   "sets the bits of `flips` in which its state's code differs from the "
                   "byte's default: the next state is `default_state ^ flips`."));
    const Expr state = circuit_.add_signal(prefix_ + "state_q", width_);
    Expr current = state;
    AcceptSignals accepts;
    const std::size_t lanes = pipeline_.decoder().lanes();
    for (std::size_t lane = 0; lane < lanes; ++lane) {
      const std::string name =
          lane + 1 < lanes ? "state" + pipeline_.decoder().lane_suffix(lane + 1) : "state_d";
      current =
          circuit_.add_wire(section, prefix_ + name, add_lane(section, lane, current, accepts));
    }
    section.banks.push_back(pipeline_.state_bank(0));
    section.banks.back().registers.push_back(
        {state.signal, current, constant(codes_[Dfa::kInitial], width_)});
    return accepts_from_ == AcceptsFrom::States ? accepts_from_states(current) : accepts;
  }

 private:
  [[nodiscard]] bool is_small() const { return dfa_.state_count() <= kMostSmallStates; }

  AcceptSignals accepts_from_states(const Expr& next) {
    Section& section = pipeline_.add_section(1, "What the state accepts", "");
    Logic& logic = pipeline_.logic();
    const Expr reached = pipeline_.registered(next);
    AcceptSignals accepts;
    for (const auto& [accept, states] : accepting_states(dfa_)) {
      std::vector<Expr> cases;
      for (const auto& [row, members] : rows_of(states)) {
        cases.push_back(in_row(reached, row, mask_of(row, members)));
      }
      const Expr wire = circuit_.add_wire(
          section, fmt::format("{}output_{}", prefix_, index_of(accept.pattern)), any_of(cases));
      accepts.push_back(
          {0, accept, logic.all_of({logic.source(wire, 1), pipeline_.decoder().keep(0)})});
    }
    return accepts;
  }

  // Returns the state after the lane's byte.
  Expr add_lane(Section& section, std::size_t lane, const Expr& state, AcceptSignals& accepts) {
    const std::string suffix = pipeline_.decoder().lane_suffix(lane);
    IdVector<DfaStateId, Expr> in_state;
    for (const DfaStateId id : dfa_.states()) {
      in_state.add(circuit_.add_wire(
          section, fmt::format("{}in_{}{}", prefix_, labels_[id].name, suffix),
          in_row(state, codes_[id] >> kFieldBits, code_bit(id)),
          lane == 0 ? fmt::format("{:0{}b}: {}", codes_[id], width_, labels_[id].comment) : ""));
    }
    const LaneTerms terms(
        pipeline_, lane, dfa_.state_count(),
        [&](std::span<const DfaStateId> states) { return in_any(state, in_state, states); });
    terms.add_accepts(accepting_, section, accepts);

    std::map<std::uint32_t, std::vector<Expr>> edges_by_flips;
    for (const Exception& exception : exceptions_) {
      const Expr taken = circuit_.add_wire(
          section, fmt::format("{}to_{}{}", prefix_, labels_[exception.target].name, suffix),
          terms.taken(exception.terms), fmt::format("{:0{}b}", codes_[exception.target], width_));
      const std::uint32_t flips = codes_[exception.target] ^ codes_[exception.fallback];
      for (std::size_t low = 0; low < width_; low += kFieldBits) {
        edges_by_flips[flips & (0xfU << low)].push_back(taken);
      }
    }
    // Edges that flip the same bits of a nibble share one OR.
    edges_by_flips.erase(0);
    std::vector<std::vector<Expr>> flippers(width_);
    for (auto& [flips, edges] : edges_by_flips) {
      const std::string name = fmt::format("{}flip_{:0{}b}{}", prefix_, flips, width_, suffix);
      add_to_bits(flippers, flips,
                  edges.size() == 1 ? edges.front()
                                    : circuit_.add_wire(section, name, any_of(std::move(edges))));
    }
    if (is_small()) {
      return add_bits(section, "next_bit", suffix, std::move(flippers));
    }
    const auto add_word = [&](const std::string& name, std::vector<std::vector<Expr>> causes) {
      return circuit_.add_wire(section, prefix_ + name + suffix,
                               add_bits(section, name + "_bit", suffix, std::move(causes)));
    };
    const Expr fallback = add_word("default_state", default_bits(lane));
    return fallback ^ add_word("flips", std::move(flippers));
  }

  std::vector<std::vector<Expr>> default_bits(std::size_t lane) {
    std::vector<std::vector<Expr>> setters(width_);
    for (const ClassId id : dfa_.classes.ids()) {
      if (const std::uint32_t code = codes_[defaults_[id]]; code != 0) {
        add_to_bits(setters, code, pipeline_.is_in(lane, dfa_.classes.members(id)));
      }
    }
    return setters;
  }

  static void add_to_bits(std::vector<std::vector<Expr>>& bits, std::uint32_t mask,
                          const Expr& cause) {
    for (; mask != 0; mask &= mask - 1) {
      bits[static_cast<std::size_t>(std::countr_zero(mask))].push_back(cause);
    }
  }

  Expr add_bits(Section& section, const std::string& name, const std::string& suffix,
                std::vector<std::vector<Expr>> causes) {
    std::vector<Expr> bits;
    for (std::size_t bit = 0; bit < width_; ++bit) {
      bits.push_back(circuit_.add_wire(section, fmt::format("{}{}{}{}", prefix_, name, bit, suffix),
                                       any_of(std::move(causes[bit]))));
    }
    return concat(std::move(bits));
  }

  // States whose codes differ only in the low nibble are tested together.
  [[nodiscard]] Expr in_any(const Expr& state, const IdVector<DfaStateId, Expr>& in_state,
                            std::span<const DfaStateId> states) const {
    std::vector<Expr> cases;
    for (const auto& [row, members] : rows_of(states)) {
      if (members.size() > 2) {
        cases.push_back(in_row(state, row, mask_of(row, members)));
        continue;
      }
      for (const DfaStateId id : members) {
        cases.push_back(in_state[id]);
      }
    }
    return any_of(std::move(cases));
  }

  [[nodiscard]] std::map<std::uint32_t, std::vector<DfaStateId>> rows_of(
      std::span<const DfaStateId> states) const {
    std::map<std::uint32_t, std::vector<DfaStateId>> rows;
    for (const DfaStateId id : states) {
      rows[codes_[id] >> kFieldBits].push_back(id);
    }
    return rows;
  }

  // If the members are all the states of their row, its unused codes may count too.
  [[nodiscard]] std::uint16_t mask_of(std::uint32_t row,
                                      std::span<const DfaStateId> members) const {
    std::uint16_t mask = 0;
    for (const DfaStateId id : members) {
      mask |= code_bit(id);
    }
    return mask == used_codes_.at(row) ? UINT16_MAX : mask;
  }

  [[nodiscard]] Expr in_row(const Expr& state, std::uint32_t row, std::uint16_t mask) const {
    std::vector<Expr> tests{one_of(slice(state, 0, std::min(kFieldBits, width_)), mask)};
    for (std::size_t low = kFieldBits; low < width_; low += kFieldBits, row >>= kFieldBits) {
      tests.push_back(equals(slice(state, low, std::min(kFieldBits, width_ - low)), row & 0xfU));
    }
    std::ranges::reverse(tests);
    return all_of(std::move(tests));
  }

  [[nodiscard]] std::uint16_t code_bit(DfaStateId state) const {
    return static_cast<std::uint16_t>(1U << (codes_[state] & 0xfU));
  }

  Pipeline& pipeline_;
  Circuit& circuit_;
  const Dfa& dfa_;
  StateCodes codes_;
  std::string prefix_;
  AcceptsFrom accepts_from_;
  std::size_t width_;
  IdVector<ClassId, DfaStateId> defaults_;
  std::vector<Exception> exceptions_;
  std::map<Accept, EdgeTerms> accepting_;
  IdVector<DfaStateId, StateLabel> labels_;
  std::map<std::uint32_t, std::uint16_t> used_codes_;  // By all but the low nibble.
};

}  // namespace

AcceptSignals add_binary_machine(Pipeline& pipeline, const Dfa& dfa, const MachineStyle& style) {
  return NumberedMachine(pipeline, dfa, binary_codes(dfa), style).add("binary");
}

AcceptSignals add_gray_machine(Pipeline& pipeline, const Dfa& dfa, const MachineStyle& style) {
  return NumberedMachine(pipeline, dfa, gray_codes(dfa), style).add("Gray code");
}

}  // namespace fsmith::circuit
