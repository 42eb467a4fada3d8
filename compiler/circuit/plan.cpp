#include "circuit/plan.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "automata/dfa/blow_up.h"
#include "automata/dfa/determinize.h"
#include "automata/dfa/minimize.h"
#include "automata/reduce/reduce.h"
#include "automata/reduce/trim.h"
#include "circuit/engines/nfa/fan_in.h"

namespace fsmith::circuit {
namespace {

// A DFA of several patterns is too large once it outgrows both a floor and a multiple of their NFA:
// separate machines are then smaller. A set is kept whole for as long as that is reasonable, but
// one that has to be split is split until its parts are cheap.
struct Growth {
  std::size_t floor;
  std::size_t factor;
};

constexpr Growth kWholeSetGrowth{2048, 3};
constexpr Growth kPartGrowth{256, 2};
// `auto` wants a DFA only if it is smaller than the NFA, though it may shrink to that.
constexpr Growth kAutoGrowth{16, 2};
// The memory, and so the work, that such a trial may take for each state that it is allowed.
constexpr std::size_t kTrialBytesPerState = 16'384;

using Patterns = std::vector<PatternId>;

Dfa circuit_dfa(const Nfa& nfa, const DfaLimits& limits) {
  return merge_equal_classes(minimize(determinize(nfa, limits)));
}

std::optional<Dfa> try_dfa(const Nfa& nfa, Growth growth, const DfaLimits& limits) {
  const std::size_t states =
      std::min(limits.max_states, std::max(growth.floor, growth.factor * nfa.state_count()));
  try {
    return circuit_dfa(nfa,
                       {states, std::min(limits.max_memory_bytes, states * kTrialBytesPerState)});
  } catch (const DfaBlowUp&) {
    return std::nullopt;
  }
}

// A circuit's size is foreseen from its automata, because building it is what takes minutes. A term
// is one path into a state in one lane, and takes about 3 microseconds and 200 bytes to compile.
// Paths multiply from lane to lane where edges meet.
std::size_t terms_of(const Nfa& nfa, std::size_t lanes) {
  IdVector<NfaStateId, std::size_t> fan_in(nfa.state_count());
  for (const NfaStateId state : nfa.states()) {
    for (const Edge& edge : nfa.edges(state)) {
      ++fan_in[edge.target];
    }
  }
  std::size_t terms = 0;
  for (const std::size_t edges : fan_in) {
    terms += edges * std::min(edges, lanes) * lanes;
  }
  return terms;
}

std::size_t terms_of(const Plan& plan, std::size_t lanes) {
  constexpr std::size_t kTermsOfDfaState = 8;
  std::size_t terms = 0;
  for (const MachinePlan& machine : plan) {
    if (const auto* counted = std::get_if<CountedNfa>(&machine.automaton)) {
      terms += terms_of(counted->nfa, lanes);
    } else if (machine.encoding != Encoding::Rom) {
      terms += std::get<Dfa>(machine.automaton).state_count() * kTermsOfDfaState * lanes;
    }
  }
  return terms;
}

class Planner {
 public:
  Planner(const Nfa& nfa, const CircuitOptions& options)
      : nfa_(nfa), options_(options), extractor_(nfa) {
    for (const PatternId pattern : IdRange<PatternId>(nfa.pattern_count())) {
      all_.push_back(pattern);
    }
  }

  [[nodiscard]] std::vector<Plan> candidates() const {
    if (options_.encoding == Encoding::Auto) {
      return promising_plans();
    }
    std::vector<Plan> plans(1);
    if (options_.encoding == Encoding::Subset) {
      plans.front().push_back(subset_machine(all_, reduced(nfa_)));
    } else {
      add_dfa_machines(plans.front(), options_.encoding, all_, kWholeSetGrowth);
    }
    check_size(plans.front());
    return plans;
  }

 private:
  void check_size(const Plan& plan) const {
    if (const std::size_t terms = terms_of(plan, options_.lanes); terms > options_.max_size) {
      throw Error(ExitStatus::LimitPassed,
                  fmt::format("the circuit would have {} terms, and the limit is {}", terms,
                              options_.max_size),
                  fmt::format("use {}fewer patterns or shorter repeats; or raise --max-size",
                              options_.lanes > 1 ? "fewer --bytes, " : ""));
    }
  }

  [[nodiscard]] Nfa reduced(const Nfa& nfa) const {
    return reduce(nfa, options_.report == Report::Frame ? Preserve::Verdicts : Preserve::EveryEnd);
  }

  [[nodiscard]] MachinePlan subset_machine(Patterns patterns, Nfa nfa) const {
    if (options_.lanes > 1) {
      return {Encoding::Subset, std::move(patterns), CountedNfa{std::move(nfa)}};
    }
    return {Encoding::Subset, std::move(patterns),
            collapse_repeats(limit_fan_in(nfa), options_.report == Report::Position)};
  }

  void add_dfa_machines(Plan& plan, Encoding encoding, std::span<const PatternId> patterns,
                        Growth growth) const {
    const Nfa part = extractor_.extract(patterns);
    std::optional<Dfa> dfa = patterns.size() == 1 ? circuit_dfa(part, options_.limits)
                                                  : try_dfa(part, growth, options_.limits);
    if (dfa) {
      plan.push_back({encoding, {patterns.begin(), patterns.end()}, std::move(*dfa)});
      return;
    }
    add_dfa_machines(plan, encoding, patterns.first(patterns.size() / 2), kPartGrowth);
    add_dfa_machines(plan, encoding, patterns.subspan(patterns.size() / 2), kPartGrowth);
  }

  // A state costs more in a DFA encoding than in `subset`, so only a DFA with fewer can win.
  [[nodiscard]] std::optional<Dfa> smaller_dfa(const Nfa& reduced_nfa) const {
    std::optional<Dfa> dfa = try_dfa(reduced_nfa, kAutoGrowth, options_.limits);
    const std::size_t nfa_size = std::max(reduced_nfa.state_count(), reduced_nfa.edge_count() / 2);
    return dfa && dfa->state_count() < nfa_size ? std::move(dfa) : std::nullopt;
  }

  [[nodiscard]] std::vector<Plan> promising_plans() const {
    std::vector<Plan> plans(1);
    Nfa whole;
    try {
      whole = reduced(nfa_);
    } catch (const NfaTooLarge&) {
      add_dfa_machines(plans.front(), Encoding::OneHot, all_, kWholeSetGrowth);
      check_size(plans.front());
      return plans;
    }
    plans.front().push_back(subset_machine(all_, whole));
    check_size(plans.front());

    Plan dfas;
    Patterns rest;
    for (const PatternId pattern : all_) {
      std::optional<Dfa> dfa = all_.size() == 1
                                   ? smaller_dfa(whole)
                                   : smaller_dfa(reduced(extractor_.extract({&pattern, 1})));
      if (dfa) {
        dfas.push_back({Encoding::OneHot, {pattern}, std::move(*dfa)});
      } else {
        rest.push_back(pattern);
      }
    }
    if (dfas.empty()) {
      return plans;
    }
    for (const Encoding encoding : {Encoding::OneHot, Encoding::Binary}) {
      Plan& plan = plans.emplace_back(dfas);
      for (MachinePlan& machine : plan) {
        machine.encoding = encoding;
      }
      if (!rest.empty()) {
        plan.push_back(subset_machine(rest, reduced(extractor_.extract(rest))));
      }
    }
    return plans;
  }

  const Nfa& nfa_;
  const CircuitOptions& options_;
  PatternExtractor extractor_;
  Patterns all_;
};

}  // namespace

std::vector<Plan> candidate_plans(const Nfa& nfa, const CircuitOptions& options) {
  return Planner(nfa, options).candidates();
}

}  // namespace fsmith::circuit
