// Every way of running a random NFA gives the same matches.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <algorithm>
#include <map>
#include <set>

#include "automata/dfa/access_words.h"
#include "automata/dfa/determinize.h"
#include "automata/dfa/minimize.h"
#include "automata/match/matcher.h"
#include "automata/nfa/assertions.h"
#include "harness/nfa_simulation.h"
#include "harness/random_nfa.h"

namespace fsmith {
namespace {

using test::random_nfa;
using test::simulate_nfa;

constexpr std::size_t kFramesPerNfa = 20;

std::vector<std::string> draw_frames() {
  return *rc::gen::container<std::vector<std::string>>(kFramesPerNfa, test::random_frame());
}

Mode draw_mode() {
  return *rc::gen::arbitrary<bool>() ? Mode::Full : Mode::Search;
}

Nfa draw_nfa_with_or_without_assertions() {
  return *random_nfa({.assertions = *rc::gen::arbitrary<bool>()});
}

DfaStateId state_after(const Dfa& dfa, std::string_view word) {
  DfaStateId state = Dfa::kInitial;
  for (const char byte : word) {
    state = dfa.next(state, dfa.classes.class_of(static_cast<Symbol>(byte)));
  }
  return state;
}

std::vector<Accept> accepts_of(const Dfa& dfa, DfaStateId state) {
  return {dfa.accepts(state).begin(), dfa.accepts(state).end()};
}

FrameResult run_in_search_mode(const Dfa& dfa, std::string_view frame) {
  FrameResult result;
  std::set<PatternId> matched;
  for (std::size_t offset = 0; offset <= frame.size(); ++offset) {
    for (const Accept& accept : dfa.accepts(state_after(dfa, frame.substr(0, offset)))) {
      if (accept.before.contains(follower_of(frame.substr(offset)))) {
        matched.insert(accept.pattern);
        result.ends.push_back({offset, accept.pattern});
      }
    }
  }
  std::erase_if(result.ends, [](MatchEnd end) { return end.offset == 0; });
  result.matched.assign(matched.begin(), matched.end());
  return result;
}

// Moore's algorithm: the number of each state's block of equivalent states.
IdVector<DfaStateId, std::size_t> plain_partition(const Dfa& dfa) {
  using Signature = std::pair<std::vector<Accept>, std::vector<std::size_t>>;
  IdVector<DfaStateId, std::size_t> blocks(dfa.state_count(), 0);
  for (std::size_t block_count = 0;;) {
    std::map<Signature, std::size_t> numbers;
    IdVector<DfaStateId, std::size_t> refined;
    for (const DfaStateId state : dfa.states()) {
      Signature signature{accepts_of(dfa, state), {}};
      for (const ClassId id : dfa.classes.ids()) {
        signature.second.push_back(blocks[dfa.next(state, id)]);
      }
      refined.add(numbers.try_emplace(signature, numbers.size()).first->second);
    }
    if (std::exchange(block_count, numbers.size()) == numbers.size()) {
      return refined;
    }
    blocks = refined;
  }
}

RC_GTEST_PROP(RandomNfa, DfasAgreeWithTheSimulation, ()) {
  const Nfa nfa = draw_nfa_with_or_without_assertions();
  const Dfa dfa = determinize(resolve_assertions(nfa));
  const Dfa minimal = minimize(dfa);
  const Dfa merged = merge_equal_classes(minimal);
  for (const std::string& frame : draw_frames()) {
    const FrameResult expected = simulate_nfa(nfa, Mode::Search, frame);
    RC_ASSERT(run_in_search_mode(dfa, frame) == expected);
    RC_ASSERT(run_in_search_mode(minimal, frame) == expected);
    RC_ASSERT(run_in_search_mode(merged, frame) == expected);
  }
}

RC_GTEST_PROP(RandomNfa, ResolvingAssertionsKeepsTheMatches, ()) {
  const Nfa nfa = *random_nfa({.max_states = 5, .assertions = true});
  const Nfa resolved = resolve_assertions(nfa);
  const Mode mode = draw_mode();
  for (const std::string& frame : draw_frames()) {
    RC_ASSERT(simulate_nfa(resolved, mode, frame) == simulate_nfa(nfa, mode, frame));
  }
}

RC_GTEST_PROP(RandomNfa, MatcherAgreesWithTheSimulationAtAnyCacheSize, ()) {
  const Nfa nfa = draw_nfa_with_or_without_assertions();
  const Nfa resolved = resolve_assertions(nfa);
  const Mode mode = draw_mode();
  const std::vector<std::string> frames = draw_frames();
  // The first forgets at every step, and the second after a few states.
  for (const std::size_t cache : {std::size_t{0}, std::size_t{700}, LazyDfa::kDefaultCacheBytes}) {
    Matcher matcher(resolved, mode, cache);
    for (const std::string& frame : frames) {
      RC_ASSERT(matcher.match(frame) == simulate_nfa(nfa, mode, frame));
    }
  }
}

RC_GTEST_PROP(RandomNfa, MatcherTakesAFrameInAnyPieces, ()) {
  const Nfa nfa = draw_nfa_with_or_without_assertions();
  const Nfa resolved = resolve_assertions(nfa);
  const Mode mode = draw_mode();
  Matcher matcher(resolved, mode);
  for (const std::string& frame : draw_frames()) {
    FrameResult result;
    const Matcher::EndSink collect = [&](MatchEnd end) { result.ends.push_back(end); };
    for (std::size_t done = 0; done < frame.size();) {
      const std::size_t length = *rc::gen::element<std::size_t>(1, 2, 3, 5);
      matcher.feed(frame.substr(done, length), collect);
      matcher.feed("", collect);
      done += length;
    }
    result.matched = matcher.finish(collect);
    RC_ASSERT(result == simulate_nfa(nfa, mode, frame));
  }
}

RC_GTEST_PROP(RandomNfa, HopcroftMergesTheSameStatesAsMoore, ()) {
  const Dfa dfa = determinize(*random_nfa({.max_states = 14}));
  const Dfa minimal = minimize(dfa);
  const IdVector<DfaStateId, std::size_t> blocks = plain_partition(dfa);
  const AccessWords words(dfa);
  std::map<std::size_t, DfaStateId> image_of_block;
  for (const DfaStateId state : dfa.states()) {
    const DfaStateId image = state_after(minimal, words.word(state));
    RC_ASSERT(image_of_block.try_emplace(blocks[state], image).first->second == image);
    RC_ASSERT(accepts_of(minimal, image) == accepts_of(dfa, state));
  }
  RC_ASSERT(image_of_block.size() == minimal.state_count());
  RC_ASSERT(minimize(minimal).table == minimal.table);
}

RC_GTEST_PROP(RandomNfa, AccessWordsAreShortest, ()) {
  const Dfa dfa = determinize(*random_nfa());
  const AccessWords words(dfa);
  RC_ASSERT(words.word(Dfa::kInitial).empty());
  for (const DfaStateId state : dfa.states()) {
    RC_ASSERT(state_after(dfa, words.word(state)) == state);
    for (const ClassId id : dfa.classes.ids()) {
      RC_ASSERT(words.length(dfa.next(state, id)) <= words.length(state) + 1);
    }
  }
}

RC_GTEST_PROP(RandomNfa, TwoBytesShareAClassExactlyIfNoLabelPartsThem, ()) {
  const Nfa nfa = *random_nfa();
  const std::vector<SymbolSet> labels(nfa.labels().begin(), nfa.labels().end());
  const SymbolClasses classes(labels, Alphabet());
  std::map<std::vector<bool>, SymbolSet> expected;
  for (const Symbol symbol : SymbolSet::all().symbols()) {
    std::vector<bool> membership;
    for (const SymbolSet& label : labels) {
      membership.push_back(label.contains(symbol));
    }
    expected[membership].insert(symbol);
  }
  RC_ASSERT(classes.size() == expected.size());
  for (const auto& entry : expected) {
    for (const Symbol symbol : entry.second.symbols()) {
      RC_ASSERT(classes.members(classes.class_of(symbol)) == entry.second);
    }
  }
}

}  // namespace
}  // namespace fsmith
