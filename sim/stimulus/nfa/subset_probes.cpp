#include <set>
#include <utility>

#include "automata/nfa/empty_edges.h"
#include "automata/symbol_classes.h"
#include "sim/stimulus/nfa/nfa_routes.h"
#include "sim/stimulus/nfa/nfa_stimulus.h"
#include "sim/testbench/random.h"

namespace fsmith::sim {
namespace {

constexpr std::uint64_t kSubsetBudgetBytes = std::uint64_t{256} << 10U;
// Of each kind: from the active states, and from all.
constexpr std::size_t kMostSubsetEndings = 24;

using ActiveStates = std::set<NfaStateId>;

// `closure` is only scratch space.
ActiveStates closed(const Nfa& nfa, const std::vector<NfaStateId>& seeds, bool is_at_start,
                    StateSet& closure) {
  closure.clear();
  for (const NfaStateId seed : seeds) {
    closure.insert(seed);
  }
  for (const Start& start : nfa.starts()) {
    if (is_at_start || start.kind == StartKind::Floating) {
      closure.insert(start.state);
    }
  }
  add_closure(nfa, closure);
  return {closure.members().begin(), closure.members().end()};
}

std::vector<NfaStateId> successors(const Nfa& nfa, const ActiveStates& active, Symbol byte) {
  std::vector<NfaStateId> targets;
  for (const NfaStateId state : active) {
    for (const Edge& edge : nfa.edges(state)) {
      if (nfa.symbols(edge).contains(byte)) {
        targets.push_back(edge.target);
      }
    }
  }
  return targets;
}

void add_rests(const NfaRoutes& routes, const std::vector<NfaStateId>& states, Random& random,
               std::set<std::string>& endings) {
  const bool takes_all = states.size() <= kMostSubsetEndings;
  for (std::size_t i = 0; i < (takes_all ? states.size() : kMostSubsetEndings); ++i) {
    const Completion rest = routes.from(takes_all ? states[i] : random.pick(states));
    endings.insert(routes.quiet_word(rest.path).append(rest.follower));
  }
}

}  // namespace

// `determinize` cannot serve: this is for DFAs that it gave up on, and it stops where the budget
// for frames ends, with what it has.
std::vector<std::string> probe_subsets(const Nfa& nfa, const StimulusOptions& options) {
  const NfaRoutes routes(nfa, options.visibility, 1);
  const SymbolClasses classes({nfa.labels().begin(), nfa.labels().end()}, Alphabet());
  const std::uint64_t budget = kSubsetBudgetBytes * options.effort / options.slowdown;
  Random random(options.seed);
  std::vector<NfaStateId> all;
  for (const NfaStateId state : nfa.states()) {
    all.push_back(state);
  }

  StateSet closure(nfa.state_count());
  std::vector<std::pair<ActiveStates, std::string>> queue{{closed(nfa, {}, true, closure), ""}};
  std::set<ActiveStates> seen{queue.front().first};
  std::vector<std::string> frames;
  std::uint64_t spent = 0;
  for (std::size_t done = 0; done < queue.size(); ++done) {
    for (const ClassId id : classes.ids()) {
      const std::string word = queue[done].second + static_cast<char>(classes.example(id));
      const std::vector<NfaStateId> targets =
          successors(nfa, queue[done].first, classes.example(id));
      std::set<std::string> endings;
      add_rests(routes, targets, random, endings);
      add_rests(routes, all, random, endings);
      for (const std::string& ending : endings) {
        frames.push_back(word + ending);
        spent += frames.back().size() + 1;
        if (spent > budget) {
          return frames;
        }
      }
      // A large set costs time and memory, however short its frames are.
      ActiveStates active = closed(nfa, targets, false, closure);
      spent += active.size();
      if (seen.insert(active).second) {
        queue.emplace_back(std::move(active), word);
      }
    }
  }
  return frames;
}

}  // namespace fsmith::sim
