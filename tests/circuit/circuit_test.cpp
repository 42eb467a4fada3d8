// Every circuit gives the beats that a direct simulation of its NFA asks for.
#include <gtest/gtest.h>
#include <rapidcheck/gtest.h>

#include <set>

#include "automata/assertions.h"
#include "automata/determinize.h"
#include "automata/minimize.h"
#include "circuit/build.h"
#include "circuit/interpreter.h"
#include "circuit/naming.h"
#include "circuit/state_codes.h"
#include "formats/load.h"
#include "harness/nfa_simulation.h"
#include "harness/random_nfa.h"

namespace fsmith::test {
namespace {

FrameBeats expected_beats(const Nfa& nfa, Mode mode, const CircuitOptions& options,
                          const std::string& frame, bool close_with_empty_beat) {
  const FrameResult result = simulate_nfa(nfa, mode, frame);
  if (options.report == Report::Frame) {
    FrameBeats beats(1);
    for (const PatternId pattern : result.matched) {
      beats[0].push_back(index_of(pattern));
    }
    return beats;
  }
  FrameBeats beats(beat_count(frame.size(), options.lanes, close_with_empty_beat));
  for (const MatchEnd& end : result.ends) {
    const std::size_t byte = end.offset - 1;
    beats[byte / options.lanes].push_back(byte % options.lanes * nfa.pattern_count() +
                                          index_of(end.pattern));
  }
  return beats;
}

Traffic random_traffic(const rc::Gen<std::string>& frame) {
  return {.frames = *rc::gen::container<std::vector<std::string>>(12, frame),
          .close_with_empty_beats = *rc::gen::arbitrary<bool>(),
          .stalls = *rc::gen::arbitrary<bool>(),
          .seed = *rc::gen::arbitrary<std::uint32_t>()};
}

void check_beats(const Nfa& nfa, Mode mode, const CircuitOptions& options, const Traffic& traffic) {
  const Circuit circuit = build_circuit(resolve_assertions(nfa), mode, options);
  const Interpretation actual = interpret(circuit, traffic);
  std::vector<FrameBeats> expected;
  std::size_t beats = 0;
  for (const std::string& frame : traffic.frames) {
    expected.push_back(expected_beats(nfa, mode, options, frame, traffic.close_with_empty_beats));
    beats += beat_count(frame.size(), options.lanes, traffic.close_with_empty_beats);
  }
  RC_ASSERT(actual.frames == expected);
  RC_ASSERT(traffic.stalls || actual.clocks == beats + circuit.summary.latency);
}

Source load_regexes(std::vector<std::string> expressions, Mode mode = Mode::Search) {
  Diagnostics diagnostics;
  return load({.expressions = std::move(expressions), .mode = mode}, diagnostics);
}

class EveryCircuit : public testing::TestWithParam<std::tuple<Encoding, Report>> {
 protected:
  static CircuitOptions random_options() {
    return {.encoding = std::get<Encoding>(GetParam()),
            .report = std::get<Report>(GetParam()),
            .lanes = *rc::gen::element<std::size_t>(1, 1, 2, 4, 8)};
  }
};

TEST_P(EveryCircuit, AgreesWithARandomNfa) {
  EXPECT_TRUE(rc::check([] {
    const Nfa nfa = *random_nfa({.assertions = *rc::gen::arbitrary<bool>()});
    const Mode mode = *rc::gen::element(Mode::Search, Mode::Full);
    check_beats(nfa, mode, random_options(), random_traffic(random_frame()));
  }));
}

// Any set of bytes is decoded from its nibbles.
TEST_P(EveryCircuit, DecodesAnyClass) {
  EXPECT_TRUE(rc::check([] {
    SymbolSet symbols;
    for (const auto& [a, b] : *rc::gen::arbitrary<std::vector<std::pair<Symbol, Symbol>>>()) {
      const SymbolSet range = SymbolSet::range(std::min(a, b), std::max(a, b));
      symbols = (symbols - range) | (range - symbols);
    }
    NfaBuilder builder;
    const NfaStateId start = builder.add_state();
    const NfaStateId end = builder.add_state();
    builder.add_start(start, StartKind::Floating);
    builder.add_edge(start, symbols, end);
    builder.add_accept(end, {});
    Traffic traffic;
    for (const Symbol symbol : SymbolSet::all().symbols()) {
      traffic.frames.emplace_back(1, static_cast<char>(symbol));
    }
    CircuitOptions options = random_options();
    options.lanes = 1;
    check_beats(std::move(builder).build(1), Mode::Search, options, traffic);
  }));
}

INSTANTIATE_TEST_SUITE_P(Circuit, EveryCircuit,
                         testing::Combine(testing::Values(Encoding::Binary, Encoding::OneHot),
                                          testing::Values(Report::Position, Report::Frame)),
                         [](const auto& test) {
                           return std::string(
                                      name_of(kEncodingNames, std::get<Encoding>(test.param))) +
                                  '_' +
                                  std::string(name_of(kReportNames, std::get<Report>(test.param)));
                         });

RC_GTEST_PROP(StateCodes, AreDistinctAndUseTheFewestBits, ()) {
  const Dfa dfa = minimize(determinize(*random_nfa({.max_states = 12})));
  const StateCodes codes = binary_codes(dfa);
  const std::set<std::uint32_t> distinct(codes.begin(), codes.end());
  RC_ASSERT(distinct.size() == dfa.state_count());
  RC_ASSERT(*distinct.rbegin() < 1U << bits_for(dfa.state_count()));
  RC_ASSERT(codes[Dfa::kInitial] == 0U);
}

TEST(Summary, CountsTheMinimalStates) {
  const Source source = load_regexes({"(a|b)*abb"});
  const Circuit circuit = build_circuit(source.nfa, source.mode, {.encoding = Encoding::Binary});
  EXPECT_EQ(circuit.summary.describe_machines(), "binary (4 states)");
  EXPECT_EQ(circuit.summary.lookahead, 0U);
}

TEST(Naming, SaysWhatAClassHolds) {
  EXPECT_EQ(class_name(SymbolSet::of("G")), "is_G");
  EXPECT_EQ(class_name(SymbolSet::of("gG")), "is_Gg");
  EXPECT_EQ(class_name(SymbolSet::range('a', 'f') | SymbolSet::of("~")), "is_a_to_f_tilde");
  EXPECT_EQ(class_name(~SymbolSet::of("\n")), "not_newline");
  EXPECT_EQ(class_name(SymbolSet::single(0xff)), "is_xff");
}

TEST(Naming, SaysWhatLeadsToAState) {
  EXPECT_EQ(state_label(5, "GET ", 4).name, "s5_GET_space");
  EXPECT_EQ(state_label(5, "a\n", 9).comment, R"(after 7 bytes and "a\n")");
}

}  // namespace
}  // namespace fsmith::test
