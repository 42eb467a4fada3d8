#include "circuit/matcher_recipe.h"

#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include "automata/dfa/blow_up.h"
#include "automata/dfa/determinize.h"
#include "automata/nfa/verdict_nfa.h"
#include "automata/reduce/trim.h"
#include "circuit/engines/nfa/fan_in.h"
#include "circuit/stream/matcher.h"
#include "circuit/stream/report.h"

namespace fsmith::circuit {
namespace {

// Each lane has the logic of every state again.
constexpr std::size_t kMostPracticalStates = 50'000;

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

std::optional<Dfa> try_dfa(const Nfa& nfa, Growth growth, const DfaLimits& limits) {
  const std::size_t states =
      std::min(limits.max_states, std::max(growth.floor, growth.factor * nfa.state_count()));
  try {
    return determinize(nfa,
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
  for (const Machine& machine : plan) {
    if (const Nfa* nfa = std::get_if<Nfa>(&machine.automaton)) {
      terms += terms_of(*nfa, lanes);
    } else if (machine.encoding != Encoding::Rom) {
      terms += std::get<Dfa>(machine.automaton).state_count() * kTermsOfDfaState * lanes;
    }
  }
  return terms;
}

class MatcherRecipe : public Recipe {
 public:
  MatcherRecipe(Nfa reported, const CircuitOptions& chosen, Diagnostics& diagnostics)
      : Recipe(std::move(reported), chosen),
        diagnostics_(diagnostics),
        extractor_(nfa),
        all_(first_patterns(nfa.pattern_count())) {}

  Plan make_dfas() override {
    Plan dfas;
    const std::optional<Nfa> whole = reduced_whole();
    if (!whole) {
      add_dfas(dfas, all_, kWholeSetGrowth);
      return dfas;
    }
    subset_.push_back(subset_machine(all_, *whole));
    check_size(subset_);
    for (const PatternId pattern : options.encoding == Encoding::Auto ? all_ : Patterns()) {
      const Nfa own = all_.size() == 1 ? *whole : reduced(extractor_.extract({&pattern, 1}));
      nfa_sizes_.add(std::max(own.state_count(), own.edge_count() / 2));
      if (std::optional<Dfa> dfa = try_dfa(own, kAutoGrowth, options.limits)) {
        dfas.push_back({Encoding::OneHot, {pattern}, std::move(*dfa)});
      }
    }
    return dfas;
  }

  std::vector<Plan> encode(Plan minimal) override {
    std::vector<Plan> plans;
    if (subset_.empty()) {
      check_size(minimal);
      warn_of_size(minimal);
      plans.push_back(std::move(minimal));
      return plans;
    }
    plans.push_back(std::move(subset_));
    // A state costs more in a DFA encoding than in `subset`, so only a DFA with fewer can win.
    std::erase_if(minimal, [&](const Machine& machine) {
      return std::get<Dfa>(machine.automaton).state_count() >= nfa_sizes_[machine.patterns.front()];
    });
    if (!minimal.empty()) {
      plans.push_back(with_other_patterns(std::move(minimal)));
      plans.push_back(plans.back());
      for (Machine& machine : plans.back()) {
        machine.encoding =
            machine.encoding == Encoding::OneHot ? Encoding::Binary : machine.encoding;
      }
    }
    return plans;
  }

  [[nodiscard]] Circuit build(const Plan& plan) const override {
    return build_matcher(nfa, plan, options);
  }

 private:
  [[nodiscard]] Nfa reduced(const Nfa& part) const {
    return reduce(part, kind_of(options.report).shows);
  }

  // None if the circuit is to be of DFAs alone.
  [[nodiscard]] std::optional<Nfa> reduced_whole() const {
    try {
      const bool is_wanted = row_of(options.encoding).add_machine == nullptr;
      return is_wanted ? std::optional(reduced(nfa)) : std::nullopt;
    } catch (const NfaTooLarge&) {
      if (options.encoding != Encoding::Auto) {
        throw;
      }
      return std::nullopt;
    }
  }

  [[nodiscard]] Machine subset_machine(Patterns patterns, const Nfa& part) const {
    return {Encoding::Subset, std::move(patterns), options.lanes == 1 ? limit_fan_in(part) : part};
  }

  void add_dfas(Plan& plan, std::span<const PatternId> patterns, Growth growth) const {
    const Nfa part = extractor_.extract(patterns);
    std::optional<Dfa> dfa = patterns.size() == 1 ? determinize(part, options.limits)
                                                  : try_dfa(part, growth, options.limits);
    if (dfa) {
      plan.push_back({options.encoding == Encoding::Auto ? Encoding::OneHot : options.encoding,
                      {patterns.begin(), patterns.end()},
                      std::move(*dfa)});
      return;
    }
    add_dfas(plan, patterns.first(patterns.size() / 2), kPartGrowth);
    add_dfas(plan, patterns.subspan(patterns.size() / 2), kPartGrowth);
  }

  [[nodiscard]] Plan with_other_patterns(Plan plan) const {
    Patterns rest = all_;
    std::erase_if(rest, [&](PatternId pattern) {
      return std::ranges::binary_search(plan, Patterns{pattern}, {}, &Machine::patterns);
    });
    if (!rest.empty()) {
      plan.push_back(subset_machine(rest, reduced(extractor_.extract(rest))));
    }
    return plan;
  }

  void check_size(const Plan& plan) const {
    if (const std::size_t terms = terms_of(plan, options.lanes); terms > options.max_size) {
      throw Error(ExitStatus::LimitPassed,
                  fmt::format("the circuit would have {} terms, and the limit is {}", terms,
                              options.max_size),
                  fmt::format("use {}fewer patterns or shorter repeats; or raise --max-size",
                              options.lanes > 1 ? "fewer --bytes, " : ""));
    }
  }

  void warn_of_size(const Plan& dfas) const {
    std::size_t states = 0;
    for (const Machine& machine : dfas) {
      states +=
          machine.encoding == Encoding::Rom ? 0 : std::get<Dfa>(machine.automaton).state_count();
    }
    if (options.encoding != Encoding::Auto && states * options.lanes > kMostPracticalStates) {
      diagnostics_.warn(
          fmt::format("{} DFA states in logic make a very large circuit, and a slow compile",
                      states),
          "--encoding subset or auto needs only a flip-flop for each NFA state");
    }
  }

  Diagnostics& diagnostics_;
  PatternExtractor extractor_;
  Patterns all_;
  Plan subset_;  // All patterns in one machine, unless the circuit is to be of DFAs alone.
  IdVector<PatternId, std::size_t> nfa_sizes_;
};

}  // namespace

std::unique_ptr<Recipe> matcher_recipe(const Nfa& nfa, Mode mode, const CircuitOptions& options,
                                       Diagnostics& diagnostics) {
  const bool shows_ends = kind_of(options.report).shows == Preserve::EveryEnd;
  return std::make_unique<MatcherRecipe>(shows_ends ? nfa : verdict_nfa(nfa, mode), options,
                                         diagnostics);
}

}  // namespace fsmith::circuit
